<!-- @component An editor's answer to one group, which becomes a proposal. -->
<script lang="ts">
	import OperationDialog from '$lib/shared/operations/OperationDialog.svelte';
	import type { Answer, Queue } from './queue.svelte';

	let { answer, queue }: { answer: Answer; queue: Queue } = $props();
</script>

<OperationDialog
	title={answer.title}
	description={answer.outcome}
	submitLabel="Propose"
	request={answer.request}
	isProposable
	onclose={() => (queue.proposing = undefined)}
	onproposed={() => queue.setAside([answer.group])}
/>
