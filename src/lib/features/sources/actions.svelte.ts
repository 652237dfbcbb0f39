import ArrowDownToLine from '@lucide/svelte/icons/arrow-down-to-line';
import ArrowUpFromLine from '@lucide/svelte/icons/arrow-up-from-line';
import Download from '@lucide/svelte/icons/download';
import Settings from '@lucide/svelte/icons/settings-2';
import Table from '@lucide/svelte/icons/table-2';
import Trash from '@lucide/svelte/icons/trash-2';
import Upload from '@lucide/svelte/icons/upload';
import { goto } from '$app/navigation';
import type { Source } from '$lib/contract/source';
import { withParams } from '$lib/shared/api/client';
import { exportActions } from '$lib/shared/export/actions';
import { isFile, SOURCE_KINDS } from '$lib/shared/sources/kinds';
import { isOneWay } from '$lib/shared/sources/waiting';
import type { Action } from '$lib/ui/action';

type Dialog = 'pull' | 'push' | 'download' | 'settings' | 'mapping' | 'content' | 'remove';

/** What can be done with a source, and the dialog that is open for it. */
export class SourceActions {
	task = $state.raw<{ dialog: Dialog; source: Source }>();

	bringIn(source: Source): Action {
		if (!isFile(source)) {
			const disabled = source.running !== null;
			return { ...this.#opening('pull', source), label: 'Pull', icon: ArrowDownToLine, disabled };
		}
		return {
			label: 'Update from a newer file',
			icon: Upload,
			role: SOURCE_KINDS[source.kind].role,
			run: () => goto(withParams('/aoh/import', { source: source.id }))
		};
	}

	sendBack(source: Source): Action {
		if (isOneWay(source)) {
			const [asCsv] = exportActions('items', { source_id: source.id, include_archived: true });
			return { ...(asCsv as Action), label: 'Export CSV' };
		}
		if (isFile(source)) {
			return { ...this.#opening('download', source), label: 'Download', icon: Download };
		}
		const disabled = source.running !== null || !source.checked_at;
		return { ...this.#opening('push', source), label: 'Push', icon: ArrowUpFromLine, disabled };
	}

	settings(source: Source): Action {
		return { ...this.#opening('settings', source), label: 'Source settings', icon: Settings };
	}

	mapping(source: Source): Action {
		const disabled = source.running !== null;
		return {
			...this.#opening('mapping', source),
			label: 'Change tables and columns',
			icon: Table,
			disabled
		};
	}

	/** Where this kind of source is given its descriptions and pictures. */
	content(source: Source): Pick<Action, 'role' | 'run'> {
		const dialogs = { file: 'content', postgres: 'mapping', wordpress: 'settings' } as const;
		return this.#opening(dialogs[source.kind], source);
	}

	/** Those that go in a menu. */
	others(source: Source): Action[] {
		return [
			this.settings(source),
			...(source.mapping ? [this.mapping(source)] : []),
			{ ...this.#opening('remove', source), label: 'Remove source', icon: Trash, danger: true }
		];
	}

	#opening(dialog: Dialog, source: Source): Pick<Action, 'role' | 'run'> {
		return { role: SOURCE_KINDS[source.kind].role, run: () => (this.task = { dialog, source }) };
	}
}
