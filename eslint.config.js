import js from '@eslint/js';
import hooks from 'eslint-plugin-react-hooks';
import ts from 'typescript-eslint';

// A folder imports only those before it.
const layers = [
  'math',
  'formula',
  'geometry',
  'stencils',
  'solvers',
  'methods',
  'labs',
  'scene',
  'workers',
  'ui',
  'cli',
  'library',
];
const browserPackages = ['react', 'react-dom', 'three', '@react-three/*', 'zustand', 'plotly.js', 'katex'];

const layerRules = layers.map((layer, index) => {
  const later = ['cli', 'library'].includes(layer) ? ['ui', 'workers'] : layers.slice(index + 1);
  const patterns = [
    { regex: `^(\\.\\./)+(src/)?(${later.join('|')})/`, message: `${layer} may not import a later layer.` },
  ];
  if (layer !== 'ui') patterns.push({ group: browserPackages, message: 'Only src/ui knows the page.' });
  return {
    files: [layer === 'workers' ? 'workers/**' : `src/${layer}/**`],
    rules: {
      'no-restricted-imports': ['error', { patterns }],
      'no-restricted-globals': layer === 'ui' ? 'off' : ['error', 'document', 'window', 'localStorage'],
    },
  };
});

export default ts.config(
  { ignores: ['dist', 'test-results', 'playwright-report', '.scratch'] },
  js.configs.recommended,
  ts.configs.strict,
  { rules: { 'no-eval': 'error', 'no-new-func': 'error', 'no-implied-eval': 'error', eqeqeq: 'error' } },
  {
    files: ['{src,workers,bench,scripts}/**/*.{ts,tsx}'],
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      'max-lines': ['error', 400],
    },
  },
  {
    files: ['src/ui/**'],
    plugins: { 'react-hooks': hooks },
    rules: { 'react-hooks/rules-of-hooks': 'error', 'react-hooks/exhaustive-deps': 'error' },
  },
  {
    files: ['**/*.js'],
    languageOptions: { globals: { process: 'readonly', console: 'readonly', URL: 'readonly' } },
  },
  layerRules,
);
