<script lang="ts">
	import { TOGGLE_ROLES, type ToggleRole } from '$lib/contract/tag';
	import Field from '$lib/ui/Field.svelte';
	import Select from '$lib/ui/Select.svelte';
	import DescriptionField from '../tag-editing/DescriptionField.svelte';
	import { SWITCHED_BY } from './roles';

	interface Props {
		description: string;
		role: ToggleRole;
		isRoleFixed?: boolean;
		errors: Record<string, string>;
	}

	let { description = $bindable(), role = $bindable(), isRoleFixed, errors }: Props = $props();

	const options = TOGGLE_ROLES.map((value) => ({ value, label: SWITCHED_BY[value] }));
</script>

<DescriptionField bind:value={description} error={errors.description} />
<Field
	label="Who may switch it"
	hint={isRoleFixed ? 'This is fixed, so that editors cannot unlock items.' : undefined}
	error={errors.toggle_role}
>
	<Select {options} bind:value={role} disabled={isRoleFixed} />
</Field>
