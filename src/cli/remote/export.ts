import { extname } from 'node:path';
import { exportOptions } from '../../lib/contract/export';
import { ConsoleClient, type Params } from './client';
import { download } from './download';
import { EXPORT_HELP, EXPORT_OPTIONS, FILTERS } from './export-options';
import * as terminal from '../terminal';
import { asParameters } from './options';

const FORMAT_OF: Record<string, string | undefined> = { '.json': 'json', '.ttl': 'skos' };

export async function exportCommand(args: string[]): Promise<number | void> {
	const { values } = terminal.readArguments('export', { args, options: EXPORT_OPTIONS });
	const { help, url, 'token-file': tokenFile, output = '-', what, format, ...filters } = values;
	if (help) return console.log(EXPORT_HELP);
	const options = exportOptions.safeParse({
		what,
		format: format ?? FORMAT_OF[extname(output).toLowerCase()]
	});
	if (options.error) {
		throw terminal.misuse('export', options.error.issues[0]?.message.slice(0, -1) ?? '');
	}
	const params = { ...options.data, ...filterParams(filters, options.data.what) };

	const client = new ConsoleClient(url, tokenFile);
	await download(client, {
		path: '/api/export',
		params,
		output,
		noun: 'export',
		verb: 'Exporting'
	});
	if (output !== '-') console.error(`Exported the ${params.what} to ${output}.`);
}

/** A filter that the console would ignore is refused, or the file would hold more than was meant. */
function filterParams(given: Params, what: keyof typeof FILTERS): Params {
	for (const [option, value] of Object.entries(given)) {
		if (!(option in FILTERS[what])) {
			throw terminal.misuse('export', `--${option} does not filter the ${what}`);
		}
		if ([value].flat().some((text) => `${text}`.trim() === '')) {
			throw terminal.misuse('export', `--${option} cannot be empty`);
		}
	}
	return asParameters(given);
}
