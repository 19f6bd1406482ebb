export class MachinePanel { show(): Promise<void> { return Promise.resolve(); } dispose(): void { /* */ } }
