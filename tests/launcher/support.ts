import type { SpawnOptions } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { createServer, type AddressInfo } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { onTestFinished } from 'vitest';
import { runCommand, type Environment } from '../support/command';

export function temporaryFolder(): string {
	const folder = mkdtempSync(join(tmpdir(), 'tagwright-launcher-'));
	onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
	return folder;
}

export function launch(settings: Environment, command?: string[], options?: SpawnOptions) {
	const running = runCommand(settings, command, options);
	onTestFinished(async () => void (await running.stop()));
	return running;
}

export function postmasterOf(dataDir: string): number {
	return parseInt(readFileSync(join(dataDir, 'postgres', 'postmaster.pid'), 'utf8'));
}

export async function occupyPort() {
	const server = createServer().listen(0, '127.0.0.1');
	await once(server, 'listening');
	onTestFinished(() => void server.close());
	return {
		port: (server.address() as AddressInfo).port,
		free: () => once(server.close(), 'close')
	};
}
