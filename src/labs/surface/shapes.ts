const CELL_RADIUS = '((x^2 + y^2)/1.15^2)';

/** The surfaces of Tang, Fu and Reutskiy (Mathematics, 2022), each with the half-width of a cube that holds it. */
export const NAMED_SHAPES = {
  cdp: {
    formula:
      'sqrt(((x-1)^2 + y^2 + z^2)*((x+1)^2 + y^2 + z^2)*(x^2 + (y-1)^2 + z^2)*(x^2 + (y+1)^2 + z^2)) - 1.1',
    reach: 1.5,
  },
  bretzel: { formula: '(x^2*(1 - x^2) - y^2)^2 + z^2/2 - 1/40', reach: 1.3 },
  orthocircle: {
    formula:
      '((x^2 + y^2 - 1)^2 + z^2)*((y^2 + z^2 - 1)^2 + x^2)*((z^2 + x^2 - 1)^2 + y^2) - 0.075^2*(1 + 3*(x^2 + y^2 + z^2))',
    reach: 1.4,
  },
  // The paper's parametric red blood cell, with its angles eliminated.
  cell: {
    formula: `4*z^2 - (1 - ${CELL_RADIUS})*(0.24 + 2.3*${CELL_RADIUS} - 1.3*${CELL_RADIUS}^2)^2`,
    reach: 1.3,
  },
  tooth: { formula: 'x^8 + y^8 + z^8 - (x^2 + y^2 + z^2)', reach: 1.5 },
};
