/** Marks a notice as a warning. The notices that only report progress have no such prefix. */
export const warning = (text: string): string => `Warning: ${text}`;
