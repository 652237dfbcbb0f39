/** Node gives a refused certificate one of some thirty codes, so its words are matched instead. */
const REMEDIES: [RegExp, string][] = [
	[/altnames|cert's CN/i, 'give DATABASE_URL the host name that is on its certificate'],
	[
		/certificate (has expired|is not yet valid)/i,
		'renew its certificate, or check this machine’s clock'
	],
	[
		/^(self.signed|unable to (get|verify) .*) certificate|^certificate (signature failure|not trusted)/i,
		'name the authority that signed its certificate in DATABASE_URL, as in ?sslmode=verify-full&sslrootcert=/path/to/ca.pem'
	]
];

/** What to do when the database's certificate was refused. Undefined for any other error. */
export function certificateRemedy(error: unknown): string | undefined {
	// What the database itself says may quote anyone's text.
	if (!(error instanceof Error) || 'severity' in error) return undefined;
	return REMEDIES.find(([words]) => words.test(error.message))?.[1];
}
