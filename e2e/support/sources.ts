import { randomUUID } from 'node:crypto';
import { once } from 'node:events';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { text } from 'node:stream/consumers';
import type { Locator, Page } from '@playwright/test';
import pg from 'pg';
import { FakeWordPress } from '../../tests/sources/wordpress/fake/site';
import { test as base, expect } from '.';

const BLOG = `
	create table post (id serial primary key, title text not null, summary text);
	create table tag (id serial primary key, name text not null unique);
	create table post_tag (
		post_id int references post, tag_id int references tag, primary key (post_id, tag_id)
	);
	insert into post (title, summary) values
		('Closures', 'About closures'), ('Promises', 'About promises'), ('Grids', 'About grids');
	insert into tag (name) values ('js'), ('javascript'), ('css');
	insert into post_tag values (1, 1), (2, 1), (2, 2), (3, 3);`;

interface Fixtures {
	/** Another application's database, with three tagged posts. */
	blog: { url: string; links: () => Promise<string[]>; sql: (text: string) => Promise<unknown[]> };
	/** An empty site, served on loopback. */
	wordpress: FakeWordPress;
}

/* eslint-disable no-empty-pattern -- Playwright reads a fixture's needs from the pattern. */
export const test = base.extend<Fixtures>({
	blog: async ({}, use) => {
		const name = `blog_${randomUUID().replaceAll('-', '')}`;
		const server = new pg.Client(process.env.TEST_DATABASE_URL);
		await server.connect();
		await server.query(`create database ${name} template template0`);
		const url = Object.assign(new URL(process.env.TEST_DATABASE_URL!), { pathname: name }).href;
		const client = new pg.Client(url);
		await client.connect();
		await client.query(BLOG);
		const links = async () => {
			const { rows } = await client.query(`
				select title || ': ' || name as link
				from post_tag join post on post.id = post_id join tag on tag.id = tag_id order by 1`);
			return rows.map(({ link }) => link);
		};
		await use({ url, links, sql: async (text) => (await client.query(text)).rows });
		await client.end();
		await server.query(`drop database ${name} with (force)`);
		await server.end();
	},

	wordpress: async ({}, use) => {
		const server = createServer().listen(0, '127.0.0.1');
		await once(server, 'listening');
		const site = new FakeWordPress(`http://127.0.0.1:${(server.address() as AddressInfo).port}`);
		server.on('request', async (request, response) => {
			const init = { method: request.method, headers: request.headers as HeadersInit };
			const body = (await text(request)) || undefined;
			const answer = await site.respond(new Request(site.url + request.url, { ...init, body }));
			response.writeHead(answer.status, Object.fromEntries(answer.headers));
			response.end(await answer.text());
		});
		await use(site);
		server.close().closeAllConnections();
	}
});

export function figure(scope: Page | Locator, label: string): Locator {
	return scope.locator(`dt:text-is("${label}") + dd`);
}

export function chooseFile(page: Page, name: string, content: string | Buffer): Promise<void> {
	const file = { name, mimeType: 'text/csv', buffer: Buffer.from(content) };
	return page.getByLabel(/Drop a file here/).setInputFiles(file);
}

/** Runs the pull or push whose dialog is open, and waits for the source's new state. */
export async function confirm(page: Page, name: 'Pull' | 'Push'): Promise<void> {
	await page.getByRole('dialog').getByRole('button', { name, exact: true }).click();
	await expect(page.getByRole('dialog')).toBeHidden();
	await expect(page.getByText('Nothing is waiting')).toBeVisible();
}
