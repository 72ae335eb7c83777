/** The colours of a chart's series, in order, for each theme. */
export const SERIES_COLOURS = {
  light: ['#2559c9', '#d9540b', '#00877d', '#a23bc4', '#8a6d00', '#c2185b', '#596476'],
  dark: ['#7fa9ff', '#ff9a57', '#35d6c5', '#dc92f5', '#e6cb57', '#ff8db5', '#9ba7b9'],
};
