<<<<<<< ours
export function pay(cents: number): void {}
=======
export function pay(euros: string): void {}
>>>>>>> theirs
