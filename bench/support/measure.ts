import { readFileSync, writeFileSync } from 'node:fs';

/** How many milliseconds `work` takes. */
export async function timed(work: () => Promise<unknown>): Promise<number> {
	const started = performance.now();
	await work();
	return performance.now() - started;
}

/** Takes samples one after another. */
export async function repeat<Sample>(
	times: number,
	take: (index: number) => Promise<Sample>
): Promise<Sample[]> {
	const samples: Sample[] = [];
	while (samples.length < times) samples.push(await take(samples.length));
	return samples;
}

/** By nearest rank, so the answer is always one of the samples. */
export function percentile(samples: number[], percent: number): number {
	return samples.toSorted((a, b) => a - b)[Math.ceil((percent / 100) * samples.length) - 1];
}

function megabytes(pid: number, field: 'VmRSS' | 'VmHWM'): number {
	const status = readFileSync(`/proc/${pid}/status`, 'utf8');
	return (Number(new RegExp(`^${field}:\\s+(\\d+)`, 'm').exec(status)?.[1]) * 1024) / 1e6;
}

/** A process's resident memory in MB, before `work` and at its highest during it. Linux only. */
export async function memoryDuring(
	pid: number,
	work: () => Promise<unknown>
): Promise<{ before: number; peak: number }> {
	// This resets the kernel's high-water mark, which misses no peak as sampling would.
	writeFileSync(`/proc/${pid}/clear_refs`, '5');
	const before = megabytes(pid, 'VmRSS');
	await work();
	return { before, peak: megabytes(pid, 'VmHWM') };
}
