import { useView } from './state/viewStore';

const light = {
  canvas: '#fbfcfd',
  panel: '#ffffff',
  sunken: '#f2f4f7',
  line: '#dfe3ea',
  grid: '#edf0f4',
  ink: '#1b2330',
  muted: '#596476',
  accent: '#2559c9',
  onAccent: '#ffffff',
  warning: '#8a5300',
  danger: '#bd2130',
  good: '#16733c',
  dirichlet: '#1b2330',
  neumann: '#00877d',
  robin: '#c2410c',
  free: '#8a8f98',
  ghost: '#a23bc4',
};

export type Palette = typeof light;

const dark: Palette = {
  canvas: '#0e1218',
  panel: '#161b24',
  sunken: '#1f2632',
  line: '#2d3644',
  grid: '#171d27',
  ink: '#e6eaf1',
  muted: '#9ba7b9',
  accent: '#7fa9ff',
  onAccent: '#0e1218',
  warning: '#f2bd5b',
  danger: '#ff8d94',
  good: '#6ed69a',
  dirichlet: '#f4f6fa',
  neumann: '#35d6c5',
  robin: '#ff9a57',
  free: '#8f96a3',
  ghost: '#dc92f5',
};

/** One source for the style sheets, the canvases and the charts. */
export const PALETTES = { light, dark };
export const FONT = 'Inter, system-ui, -apple-system, "Segoe UI", sans-serif';

const KEY = 'meshless-playground:theme';

function storedTheme(): string | null {
  try {
    return localStorage.getItem(KEY);
  } catch {
    return null;
  }
}

export function toggleTheme(): void {
  const theme = useView.getState().theme === 'dark' ? 'light' : 'dark';
  useView.setState({ theme });
  try {
    localStorage.setItem(KEY, theme);
  } catch {
    // The choice then lasts for this visit only.
  }
}

/** Follows the system's theme until the user picks one, and mirrors the palette in CSS variables. */
export function followTheme(): void {
  const system = matchMedia('(prefers-color-scheme: dark)');
  const choose = (): void =>
    useView.setState({
      theme: (storedTheme() ?? (system.matches ? 'dark' : '')) === 'dark' ? 'dark' : 'light',
    });
  const apply = (): void => {
    const { theme } = useView.getState();
    const { style } = document.documentElement;
    style.colorScheme = theme;
    style.fontFamily = FONT;
    for (const [name, colour] of Object.entries(PALETTES[theme])) style.setProperty(`--${name}`, colour);
  };
  system.addEventListener('change', choose);
  choose();
  apply();
  useView.subscribe((view, before) => view.theme !== before.theme && apply());
}
