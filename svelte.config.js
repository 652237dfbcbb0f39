import adapter from '@sveltejs/adapter-node';

/** @type {import('@sveltejs/kit').Config} */
export default {
	compilerOptions: { runes: true },
	kit: {
		adapter: adapter(),
		typescript: { config: ({ include }) => void include.push('../scripts/*.js') },
		csp: {
			directives: {
				'default-src': ['none'],
				'script-src': ['self'],
				'style-src': ['self'],
				// Menus and toasts are placed through style attributes, which cannot load or run anything.
				'style-src-attr': ['unsafe-inline'],
				'connect-src': ['self'],
				'worker-src': ['self'],
				'font-src': ['self', 'data:'],
				// Items' pictures are on any web host. `shared/pictures` decides whether they load.
				'img-src': ['self', 'data:', 'http:', 'https:'],
				'base-uri': ['none'],
				'form-action': ['self'],
				'frame-ancestors': ['none']
			}
		},
		// Our own guard covers every content type and answers with the standard error payload.
		csrf: { trustedOrigins: ['*'] }
	}
};
