import ArrowLeftRight from '@lucide/svelte/icons/arrow-left-right';
import CircleAlert from '@lucide/svelte/icons/circle-alert';
import CirclePlay from '@lucide/svelte/icons/circle-play';
import Copy from '@lucide/svelte/icons/copy';
import FileText from '@lucide/svelte/icons/file-text';
import History from '@lucide/svelte/icons/history';
import Inbox from '@lucide/svelte/icons/inbox';
import KeyRound from '@lucide/svelte/icons/key-round';
import LayoutDashboard from '@lucide/svelte/icons/layout-dashboard';
import LifeBuoy from '@lucide/svelte/icons/life-buoy';
import Lightbulb from '@lucide/svelte/icons/lightbulb';
import ListTree from '@lucide/svelte/icons/list-tree';
import Settings from '@lucide/svelte/icons/settings';
import Tags from '@lucide/svelte/icons/tags';
import ToggleRight from '@lucide/svelte/icons/toggle-right';
import Upload from '@lucide/svelte/icons/upload';
import Users from '@lucide/svelte/icons/users';
import Workflow from '@lucide/svelte/icons/workflow';
import { goto } from '$app/navigation';
import type { SignInKind } from '$lib/contract/me';
import type { Action } from '$lib/ui/action';
import { me, permitted } from '../account/account';
import { INBOX_HREF, PROPOSALS_HREF, RULES_HREF, SOURCES_HREF, TREE_HREF } from './links';

type Page = Omit<Action, 'run'> & {
	href: string;
	/** It is offered only with this kind of sign-in. */
	signIn?: SignInKind;
};

interface Section {
	heading?: string;
	pages: Page[];
}

const HOME = '/aoh';
const ACCESS = { href: '/aoh/access', keys: 'g a', role: 'administrator' } as const;

/** The pages behind the sidebar, the command palette and the `g` keys, with a heading for each job. */
const SECTIONS: Section[] = [
	{ pages: [{ label: 'Overview', href: HOME, icon: LayoutDashboard, keys: 'g o' }] },
	{
		heading: 'Tagging',
		pages: [
			{ label: 'Items', href: '/aoh/items', icon: FileText, keys: 'g i' },
			{ label: 'System tags', href: '/aoh/system-tags', icon: ToggleRight, keys: 'g s' },
			{ label: 'Import', href: '/aoh/import', icon: Upload, keys: 'g m', role: 'editor' }
		]
	},
	{
		heading: 'Curation',
		pages: [
			{ label: 'Inbox', href: INBOX_HREF, icon: Inbox, keys: 'g v', role: 'administrator' },
			{ label: 'Tags', href: '/aoh/tags', icon: Tags, keys: 'g t' },
			{ label: 'Tree', href: TREE_HREF, icon: ListTree, keys: 'g b' },
			{ label: 'Duplicates', href: '/aoh/duplicates', icon: Copy, keys: 'g d', role: 'editor' },
			{ label: 'Proposals', href: PROPOSALS_HREF, icon: Lightbulb, keys: 'g c', role: 'staff' },
			{ label: 'Rules', href: RULES_HREF, icon: Workflow, keys: 'g l', role: 'administrator' },
			{ label: 'Sources', href: SOURCES_HREF, icon: ArrowLeftRight, keys: 'g p', role: 'staff' }
		]
	},
	{
		heading: 'Activity',
		pages: [
			{ label: 'History', href: '/aoh/history', icon: History, keys: 'g h', role: 'staff' },
			{ label: 'Support', href: '/aoh/support', icon: LifeBuoy, keys: 'g u', role: 'support' },
			{ label: 'Replay', href: '/aoh/msr', icon: CirclePlay, keys: 'g r', role: 'support' }
		]
	}
];

/** Pages that are seldom needed, which the sidebar shows as a row of icons. */
const FOOTER: Page[] = [
	{ label: 'Settings', href: '/aoh/settings', icon: Settings, keys: 'g ,', role: 'administrator' },
	{ ...ACCESS, label: 'People', icon: Users, signIn: 'invitations' },
	{ ...ACCESS, label: 'API keys', icon: KeyRound, signIn: 'openid' },
	{ label: 'My errors', href: '/aoh/my-errors', icon: CircleAlert, keys: 'g e' }
];
const PAGES = [...SECTIONS.flatMap(({ pages }) => pages), ...FOOTER];

function offered(pages: Page[]): Page[] {
	return permitted(pages).filter(({ signIn }) => !signIn || signIn === me().sign_in);
}

export function shownSections(): Section[] {
	return SECTIONS.map((section) => ({ ...section, pages: offered(section.pages) })).filter(
		({ pages }) => pages.length > 0
	);
}

export function footerPages(): Page[] {
	return offered(FOOTER);
}

/** The innermost entry that a path belongs to. Its role holds for every page beneath it. */
export function pageAt(path: string): Page | undefined {
	return PAGES.findLast(
		({ href }) => path === href || (href !== HOME && path.startsWith(`${href}/`))
	);
}

export function pageActions(): Action[] {
	return offered(PAGES).map(({ href, ...page }) => ({ ...page, run: () => goto(href) }));
}
