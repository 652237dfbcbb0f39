<script lang="ts">
	import Upload from '@lucide/svelte/icons/upload';
	import { LIMITS } from '$lib/contract/limits';
	import { formatBytes } from '$lib/ui/format';

	let { isDragging, onfile }: { isDragging: boolean; onfile: (file: File) => void } = $props();
</script>

<label
	class={[
		'flex cursor-pointer flex-col items-center rounded-xl border border-dashed px-6 py-16 text-center outline-offset-2 outline-accent-ink transition-colors has-focus-visible:outline-2',
		isDragging ? 'border-accent bg-accent-soft' : 'border-line-strong bg-canvas hover:border-accent'
	]}
>
	<input
		type="file"
		class="sr-only"
		onchange={({ currentTarget: { files } }) => files?.[0] && onfile(files[0])}
	/>
	<span class="mb-4 grid size-11 place-items-center rounded-xl border bg-surface text-accent-ink">
		<Upload class="size-5" />
	</span>
	<span class="text-base font-semibold">
		Drop a file here, or <span class="link">choose one</span>
	</span>
	<span class="mt-1 text-muted">
		CSV, XLSX, JSON, a WordPress or Ghost export, bookmarks, RIS, SKOS or an outline, up to {formatBytes(
			LIMITS.importBytes
		)}
	</span>
</label>
