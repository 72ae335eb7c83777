import type { Check } from '../checks';
export const TABLE_CHECKS: Check[] = [];
