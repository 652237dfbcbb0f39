import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';

export interface RunningProcess {
	command: string;
	/** Opaque; tells a process from a later one that was given the same id. */
	startedAt: string;
}

function fromProc(pid: number): RunningProcess | undefined {
	const stat = readFileSync(`/proc/${pid}/stat`, 'utf8');
	const [state, ...fields] = stat.slice(stat.lastIndexOf(')') + 2).split(' ');
	if (state === 'Z') return undefined;
	const boot = readFileSync('/proc/sys/kernel/random/boot_id', 'utf8').trim();
	return {
		command: readFileSync(`/proc/${pid}/cmdline`, 'utf8').replaceAll('\0', ' '),
		startedAt: `${boot} ${fields[18]}`
	};
}

function fromPs(pid: number): RunningProcess | undefined {
	const column = (name: string): string =>
		execFileSync('/bin/ps', ['-ww', '-o', `${name}=`, '-p', String(pid)], {
			encoding: 'utf8',
			env: { LC_ALL: 'C', TZ: 'UTC' }
		}).trim();
	if (column('state').startsWith('Z')) return undefined;
	return { command: column('command'), startedAt: column('lstart') };
}

/** A zombie counts as ended: in a container, often nothing collects it. */
export function findProcess(pid: number): RunningProcess | undefined {
	try {
		return process.platform === 'linux' ? fromProc(pid) : fromPs(pid);
	} catch {
		return undefined;
	}
}
