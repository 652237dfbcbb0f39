<script lang="ts">
	import { operationHref } from '$lib/shared/navigation/links';
	import { operationQuery } from '$lib/shared/operations/queries';

	let { id }: { id: string } = $props();

	const operation = operationQuery(() => id);
</script>

<a class="link" href={operationHref(id)}>{operation.data?.summary ?? 'Another change'}</a>
