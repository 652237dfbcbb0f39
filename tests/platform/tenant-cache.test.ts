import { expect, test } from 'vitest';
import { TenantCache } from '$lib/server/platform/tenant-cache';

test('past twenty tenants, the one that has been idle longest is forgotten', () => {
	const cache = new TenantCache<number>();
	for (let tenant = 0; tenant < 20; tenant++) cache.set(`tenant ${tenant}`, tenant);
	expect(cache.get('tenant 0')).toBe(0);

	cache.set('tenant 20', 20);

	expect(cache.get('tenant 1')).toBeUndefined();
	expect([0, 2, 20].map((tenant) => cache.get(`tenant ${tenant}`))).toEqual([0, 2, 20]);
});

test('many small tenants do not push out a large one, and one that is too large stays alone', () => {
	const cache = new TenantCache<number>((weight) => weight);
	cache.set('large', 5);
	for (let at = 0; at < 100; at++) cache.set(`small ${at}`, 0.125);
	expect(cache.get('large')).toBe(5);
	cache.set('huge', 50);
	expect([cache.get('large'), cache.get('huge')]).toEqual([undefined, 50]);
});
