<script lang="ts">
	import { may } from '$lib/shared/account/account';
	import type { RunOptions } from '$lib/shared/operations/run';
	import Button from '$lib/ui/Button.svelte';
	import { importFile } from './requests';

	let { ondone }: Pick<RunOptions, 'ondone'> = $props();

	async function load(): Promise<void> {
		const { SAMPLE_NAME, sampleFile } = await import('./sample/library');
		await importFile(
			sampleFile({ withLocks: may('administrator') }),
			{ source: SAMPLE_NAME, type: 'type' },
			{ ondone }
		);
	}
</script>

<Button onclick={load}>Load a sample library</Button>
