import { availableParallelism } from 'node:os';
import { defineConfig } from '@playwright/test';
import { findChromium } from './scripts/chromium.js';

export default defineConfig({
	testDir: 'e2e',
	globalSetup: './e2e/support/global-setup.ts',
	fullyParallel: true,
	workers: Math.min(availableParallelism(), 4),
	forbidOnly: Boolean(process.env.CI),
	timeout: 60_000,
	expect: { timeout: 10_000 },
	reporter: 'list',
	use: {
		viewport: { width: 1440, height: 900 },
		locale: 'en-GB',
		timezoneId: 'UTC',
		permissions: ['clipboard-read', 'clipboard-write'],
		screenshot: 'only-on-failure',
		// With no GPU, animation takes a tenth of the run. The replay tests turn it back on.
		contextOptions: { reducedMotion: 'reduce' },
		launchOptions: {
			executablePath: findChromium(),
			args: [
				'--disable-gpu',
				// No page lives long enough to repay an optimising compiler.
				'--js-flags=--no-opt --no-maglev --single-threaded-gc',
				// A context's pages share one renderer; see e2e/support/warm-contexts.ts.
				'--renderer-process-limit=1',
				'--process-per-site',
				'--disable-site-isolation-trials'
			]
		}
	}
});
