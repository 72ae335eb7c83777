export const asksToEmbed = (fragment: string): boolean => /[#&]embed=1(&|$)/.test(fragment);

/** Whether the page sits in somebody else's. It then neither reads nor writes the visitor's work. */
export const IS_EMBEDDED = typeof location !== 'undefined' && asksToEmbed(location.hash);
