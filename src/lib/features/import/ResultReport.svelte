<!-- @component An operation's counts, with the report of an import, a pull or a push. -->
<script lang="ts">
	import type { OperationResult } from '$lib/contract/operation';
	import EffectStats from '$lib/shared/operations/EffectStats.svelte';
	import RuleEffects from '$lib/shared/operations/RuleEffects.svelte';
	import Notice from '$lib/ui/Notice.svelte';
	import PullSkips from '../sources/reports/PullSkips.svelte';
	import PullStats from '../sources/reports/PullStats.svelte';
	import PushChanges from '../sources/reports/PushChanges.svelte';
	import PushStats from '../sources/reports/PushStats.svelte';
	import ImportReport from './ImportReport.svelte';

	let { result }: { result: OperationResult } = $props();

	const { pull, push, report } = $derived(result);
</script>

{#if push}
	<Notice><PushStats effect={result} {push} /></Notice>
	<PushChanges effect={result} {push} />
{:else if pull}
	<Notice><PullStats effect={result} {pull} /></Notice>
	<PullSkips {pull} />
{:else}
	<Notice><EffectStats effect={result} /></Notice>
{/if}
<RuleEffects effect={result} isDone />
{#if report}<ImportReport {report} />{/if}
