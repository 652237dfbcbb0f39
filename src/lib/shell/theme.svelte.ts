import Monitor from '@lucide/svelte/icons/monitor';
import Moon from '@lucide/svelte/icons/moon';
import Sun from '@lucide/svelte/icons/sun';

export const THEMES = [
	{ value: 'light', label: 'Light theme', icon: Sun },
	{ value: 'dark', label: 'Dark theme', icon: Moon },
	{ value: 'system', label: 'System theme', icon: Monitor }
];

// static/theme.js has applied the stored choice by now.
export const theme = $state({ current: document.documentElement.dataset.theme ?? 'system' });

export function chooseTheme(choice: string): void {
	theme.current = document.documentElement.dataset.theme = choice;
	try {
		localStorage.setItem('theme', choice);
	} catch {
		// Storage is blocked: the choice lasts until the page is closed.
	}
}
