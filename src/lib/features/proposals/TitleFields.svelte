<script lang="ts">
	import { LIMITS } from '$lib/contract/limits';
	import Field from '$lib/ui/Field.svelte';
	import Input from '$lib/ui/Input.svelte';

	let { title = $bindable(), reason = $bindable() }: { title: string; reason: string } = $props();
</script>

<Field label="Title"><Input bind:value={title} maxlength={LIMITS.proposalTitleLength} /></Field>
<Field label="Reason" optional>
	<Input bind:value={reason} maxlength={LIMITS.reasonLength} placeholder="Shown to the reviewer" />
</Field>
