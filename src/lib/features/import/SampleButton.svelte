<script lang="ts">
	import Button from '$lib/ui/Button.svelte';
	import { may } from '../account/account';
	import type { RunOptions } from '../operations/run';
	import { importFile } from './requests';
	import { sampleFile } from './sample-library';

	let { ondone }: Pick<RunOptions, 'ondone'> = $props();
	let busy = $state(false);

	async function load(): Promise<void> {
		busy = true;
		await importFile(sampleFile({ withLocks: may('administrator') }), {}, { ondone });
		busy = false;
	}
</script>

<Button {busy} onclick={load}>Load a sample library</Button>
