<script lang="ts" module>
	import { SOURCE_KINDS } from '$lib/shared/sources/kinds';

	export const WAYS_IN = Object.values(SOURCE_KINDS).map(({ adding, icon, role }) => ({
		...adding,
		icon,
		role
	}));
</script>

<script lang="ts">
	import { may } from '$lib/shared/account/account';
</script>

<ul class="grid gap-3 sm:grid-cols-3">
	{#each WAYS_IN as { label, href, description, role, icon: Icon } (href)}
		<li
			class="relative flex gap-3 rounded-xl border p-4 outline-accent-ink has-focus-visible:outline-2 has-[a]:shadow-xs has-[a]:hover:border-accent sm:flex-col"
		>
			<span
				class="grid size-9 shrink-0 place-items-center rounded-lg bg-accent-soft text-accent-ink"
			>
				<Icon />
			</span>
			<div>
				{#if may(role)}
					<a {href} class="font-semibold outline-none after:absolute after:inset-0">{label}</a>
				{:else}
					<p class="font-semibold">{label}</p>
				{/if}
				<p class="mt-1 text-muted">{may(role) ? description : `Ask an ${role} to do this.`}</p>
			</div>
		</li>
	{/each}
</ul>
