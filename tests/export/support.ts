import { expect } from 'vitest';

/** Imports a file that must be taken whole. */
export async function importWhole(client, filename, body) {
	const reply = await client.send(`/api/imports?filename=${filename}`, { method: 'POST', body });
	expect(reply.userMessage).toBeUndefined();
	const { status, result } = await client.finished(reply.data);
	expect([status, result.report.problems]).toEqual(['done', []]);
	return result;
}

export function manyItems(count) {
	return `id,title,tags\n${Array.from({ length: count }, (_, at) => `i${at},Item ${at},"red,t${at % 7}"\n`).join('')}`;
}
