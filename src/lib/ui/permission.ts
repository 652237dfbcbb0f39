let allows: (role: App.Access) => boolean = () => false;

/** These parts know nothing of accounts, so the account feature gives them its rule. */
export function permitBy(rule: typeof allows): void {
	allows = rule;
}

/** Decides only what the pages offer: the server checks each request by itself. */
export function may(role?: App.Access): boolean {
	return !role || allows(role);
}

/** The actions, pages or tabs that are for this person's role. */
export function permitted<Entry extends { role?: App.Access }>(entries: readonly Entry[]): Entry[] {
	return entries.filter(({ role }) => may(role));
}
