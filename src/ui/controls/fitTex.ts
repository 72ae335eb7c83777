const LEAST_SCALE = 0.75;

function blockAround(element: HTMLElement): HTMLElement {
  const parent = element.parentElement as HTMLElement;
  return /^(inline|contents)$/.test(getComputedStyle(parent).display) ? blockAround(parent) : parent;
}

/**
 * KaTeX breaks lines only at outermost operators. A piece that is still too wide is set smaller, and past that the
 * formula scrolls. Returns the way to stop following the width.
 */
export function fitTex(element: HTMLElement): () => void {
  const block = blockAround(element);
  let [request, fittedWidth] = [0, 0];
  const fit = (): void => {
    element.style.fontSize = '';
    const { paddingLeft, paddingRight } = getComputedStyle(block);
    const room = block.clientWidth - parseFloat(paddingLeft) - parseFloat(paddingRight);
    const pieces = [...element.querySelectorAll<HTMLElement>('.katex-html > *')];
    const scale = room > 0 ? room / Math.max(1, ...pieces.map((piece) => piece.offsetWidth - 1)) : 1;
    if (scale < 1) element.style.fontSize = `${Math.max(LEAST_SCALE, 0.98 * scale)}em`;
    if (element.classList.toggle('scrolls', scale < LEAST_SCALE)) element.tabIndex = 0;
    else element.removeAttribute('tabindex');
  };
  const fitSoon = (): void => {
    cancelAnimationFrame(request);
    request = requestAnimationFrame(fit);
  };
  const observer = new ResizeObserver(([{ contentRect }]) => {
    if (contentRect.width !== fittedWidth) fitSoon();
    fittedWidth = contentRect.width;
  });
  observer.observe(block);
  document.fonts.addEventListener('loadingdone', fitSoon);
  return () => {
    observer.disconnect();
    document.fonts.removeEventListener('loadingdone', fitSoon);
    cancelAnimationFrame(request);
  };
}
