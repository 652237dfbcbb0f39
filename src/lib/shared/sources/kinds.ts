import type { LucideIcon } from '@lucide/svelte';
import Database from '@lucide/svelte/icons/database';
import FileSpreadsheet from '@lucide/svelte/icons/file-spreadsheet';
import Globe from '@lucide/svelte/icons/globe';
import type { Role } from '$lib/contract/me';
import type { Source } from '$lib/contract/source';
import type { SourceKind } from '$lib/contract/sync-report';
import { SOURCES_HREF } from '../navigation/links';

interface Kind {
	label: string;
	icon: LucideIcon;
	/** Who may add, change and remove such a source. */
	role: Role;
	/** The way to its form. */
	adding: { label: string; href: string; description: string };
	/** The labels of its login's fields. A kind with none is imported and downloaded. */
	login?: { url: string; user?: string; password: string };
	/** Whether tags exist there apart from items, so that a push can leave some unused. */
	hasTagRows(source: Source): boolean;
}

/** All that the browser knows of each kind of source, apart from the form that adds it. */
export const SOURCE_KINDS: Record<SourceKind, Kind> = {
	postgres: {
		label: 'PostgreSQL database',
		icon: Database,
		role: 'administrator',
		adding: {
			label: 'Connect a database',
			href: `${SOURCES_HREF}/new/database`,
			description: 'Paste a PostgreSQL address, and Tagwright finds the tagged tables.'
		},
		login: { url: 'Address', password: 'Password' },
		hasTagRows: ({ mapping }) => mapping?.tags.layout === 'tag_table'
	},
	wordpress: {
		label: 'WordPress site',
		icon: Globe,
		role: 'administrator',
		adding: {
			label: 'Connect a WordPress site',
			href: `${SOURCES_HREF}/new/wordpress`,
			description: 'Clean the tags of its posts. There is no plugin to install.'
		},
		login: { url: 'Address', user: 'User name', password: 'Application password' },
		hasTagRows: () => true
	},
	file: {
		label: 'File',
		icon: FileSpreadsheet,
		role: 'editor',
		adding: {
			label: 'Import a file',
			href: '/aoh/import',
			description: 'Drop an export, and get the same file back with clean tags.'
		},
		hasTagRows: () => false
	}
};

/** Whether it is imported and downloaded, and not pulled and pushed. */
export function isFile({ kind }: { kind: SourceKind }): boolean {
	return !SOURCE_KINDS[kind].login;
}
