<!-- @component An answer to one group from an editor, or from an administrator who is drafting. -->
<script lang="ts">
	import OperationDialog from '$lib/shared/operations/OperationDialog.svelte';
	import type { Answer, Queue } from './queue.svelte';

	let { answer, queue }: { answer: Answer; queue: Queue } = $props();
</script>

<OperationDialog
	title={answer.title}
	description={answer.outcome}
	submitLabel={answer.verb}
	request={answer.request}
	isProposable
	onclose={() => (queue.proposing = undefined)}
	ondone={(operation) => queue.remember(operation, answer.goneIds)}
	onproposed={(proposalId) => queue.setAside([answer.group], proposalId)}
/>
