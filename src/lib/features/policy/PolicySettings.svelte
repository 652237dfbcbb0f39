<script lang="ts">
	import { policyQuery } from '$lib/shared/policy.svelte';
	import NotLoaded from '$lib/ui/NotLoaded.svelte';
	import PolicyForm from './PolicyForm.svelte';

	const policy = policyQuery();
</script>

{#if policy.data}
	<div class="gutter mx-auto flex w-full max-w-3xl flex-col gap-7 py-6 md:py-8">
		<div>
			<h2 class="text-xl font-semibold tracking-tight">Policy</h2>
			<p class="mt-1.5 text-muted">
				These rules apply to editing, imports and the API.
				<a class="link" href="/aoh/history?kind=set_policy">Past changes</a>
			</p>
		</div>
		<PolicyForm saved={policy.data} />
	</div>
{:else}
	<NotLoaded what="The policy" query={policy} />
{/if}
