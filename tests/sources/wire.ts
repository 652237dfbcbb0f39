import { once } from 'node:events';
import { connect, createServer } from 'node:net';
import { onTestFinished } from 'vitest';

/** A relay to a database of the test's own, which can lose a reply or break off. */
export async function openWire(url) {
	const { hostname, port } = new URL(url);
	const sockets = new Set();
	const wire = {
		/** The next commit reaches the database, and its reply does not come back. */
		losesCommit: false,
		/** Called in place of passing on a reply to a commit. */
		onCommit: undefined,
		/** The connection breaks once this many bytes have come from the database. */
		breaksAfter: Infinity
	};
	const server = createServer((client) => {
		const database = connect(Number(port), hostname);
		let [received, isCommitting] = [0, false];
		const cut = () => [client, database].forEach((socket) => socket.destroy());
		for (const socket of [client, database])
			sockets.add(socket.setNoDelay().on('error', cut).on('close', cut));
		client.on('data', (bytes) => {
			isCommitting = /\bcommit\0/i.test(bytes.toString('latin1'));
			database.write(bytes);
		});
		database.on('data', (bytes) => {
			if (isCommitting && wire.onCommit) return wire.onCommit();
			if ((received += bytes.length) > wire.breaksAfter || (isCommitting && wire.losesCommit)) {
				wire.losesCommit = false;
				return cut();
			}
			client.write(bytes);
		});
	}).listen(0, '127.0.0.1');
	await once(server, 'listening');
	onTestFinished(() => {
		for (const socket of sockets) socket.destroy();
		server.close();
	});
	const through = Object.assign(new URL(url), {
		hostname: '127.0.0.1',
		port: server.address().port
	});
	return Object.assign(wire, { url: through.href });
}
