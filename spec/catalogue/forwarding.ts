export const forwarding = {};
