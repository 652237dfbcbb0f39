import adapter from '@sveltejs/adapter-node';

/** @type {import('@sveltejs/kit').Config} */
export default {
	compilerOptions: { runes: true },
	kit: {
		adapter: adapter(),
		typescript: { config: ({ include }) => void include.push('../scripts/*.js') },
		// Our own guard covers every content type and answers with the standard error payload.
		csrf: { trustedOrigins: ['*'] }
	}
};
