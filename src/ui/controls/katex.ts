import 'katex/dist/katex.min.css';

export { default } from 'katex';
export { fitTex } from './fitTex';
