import CirclePlay from '@lucide/svelte/icons/circle-play';
import FileText from '@lucide/svelte/icons/file-text';
import History from '@lucide/svelte/icons/history';
import Settings from '@lucide/svelte/icons/settings';
import Tags from '@lucide/svelte/icons/tags';
import ToggleRight from '@lucide/svelte/icons/toggle-right';
import Upload from '@lucide/svelte/icons/upload';
import { goto } from '$app/navigation';
import type { Action } from '$lib/ui/action';
import { settingsSections } from '../settings/sections';

/** The one list behind the sidebar, the command palette and the `g` keys. */
const PAGES = [
	{ label: 'Tags', href: '/aoh/tags', icon: Tags, keys: 'g t' },
	{ label: 'Items', href: '/aoh/items', icon: FileText, keys: 'g i' },
	{ label: 'System tags', href: '/aoh/system-tags', icon: ToggleRight, keys: 'g s' },
	{ label: 'Import', href: '/aoh/import', icon: Upload, keys: 'g m' },
	{ label: 'History', href: '/aoh/history', icon: History, keys: 'g h' },
	{ label: 'Replay', href: '/aoh/msr', icon: CirclePlay, keys: 'g r' }
];

const SETTINGS = { label: 'Settings', href: '/aoh/settings', icon: Settings, keys: 'g ,' };

export function shownPages(): typeof PAGES {
	return settingsSections().length > 0 ? [...PAGES, SETTINGS] : PAGES;
}

export function pageActions(): Action[] {
	return shownPages().map(({ href, ...page }) => ({ ...page, run: () => goto(href) }));
}
