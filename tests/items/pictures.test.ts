import { expect, test } from 'vitest';
import { pictureAddress } from '$lib/shared/pictures/address';

const OWN_HOST = 'tags.example';

test.each(['https://shop.example/a.png', 'http://tags.example:8080/a.png'])('%s loads', (url) => {
	expect(pictureAddress(url, OWN_HOST)).toBe(url);
});

test.each([
	'javascript:alert(1)',
	'data:image/png;base64,AAAA',
	'file:///a.png',
	'/api/export',
	'//shop.example/a.png',
	'https://',
	'https://tags.example/api/export',
	'http://tags.example/api/export',
	'http://tags.example:443/api/export',
	'HTTPS://shop.example@TAGS.example:443/'
])('%s does not', (url) => {
	expect(pictureAddress(url, OWN_HOST)).toBeNull();
});
