export const text = {
  upper: (text: string): string => text.toUpperCase(),
  lower: (text: string): string => text.toLowerCase(),
  trim(text: string): string {
    return text.trim();
  },
};
