import { expect, test } from 'vitest';
import { isPlainHtml } from '$lib/server/exchange/connectors/wordpress/plain-html';

test.each([
	'<script>go()</script>',
	'<p onclick="go()">Hi</p>',
	'<p width="3">Hi</p>',
	'<a href="skype:ann">Call</a>',
	'<p style="position:fixed">Hi</p>',
	'1 < 2 and 3 > 2',
	'<!-- wp:embed {"html":"\\u003ciframe\\u003e"} /-->'
])('%s is not trusted to survive a filtered save', (html) => {
	expect([isPlainHtml('<p>Hi</p>'), isPlainHtml(`<p>Hi</p>${html}`)]).toEqual([true, false]);
});
