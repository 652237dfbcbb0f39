import type { LucideIcon } from '@lucide/svelte';
import Database from '@lucide/svelte/icons/database';
import FileSpreadsheet from '@lucide/svelte/icons/file-spreadsheet';
import Globe from '@lucide/svelte/icons/globe';
import type { Role } from '$lib/contract/me';
import type { SourceKind } from '$lib/contract/source';

/** `role` is who may add, change and remove such a source. */
export const SOURCE_KINDS: Record<SourceKind, { label: string; icon: LucideIcon; role: Role }> = {
	postgres: { label: 'PostgreSQL database', icon: Database, role: 'administrator' },
	wordpress: { label: 'WordPress site', icon: Globe, role: 'administrator' },
	file: { label: 'File', icon: FileSpreadsheet, role: 'editor' }
};
