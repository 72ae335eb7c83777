/** The most eigenvalues that are all computed, at a cost that grows as their cube. */
export const MAX_WHOLE_SPECTRUM = 500;
/** Past this many nodes even part of a spectrum is refused, since Arnoldi keeps a vector for each step. */
export const MAX_SPECTRUM_NODES = 60_000;
/** A global cardinal function takes a dense factorisation, and a sum over all centres at each point drawn. */
export const MAX_DENSE_CARDINAL = 2000;
