import type { NewSource, SourceUpdate } from '$lib/contract/source';
import type { SourceMapping } from '$lib/contract/source-mapping';
import { invalidField } from '$lib/server/platform/errors';
import type { Connector, Visitor } from './connector';
import { splitAddress } from './postgres/address';
import { tryMapping } from './postgres/inspect';
import type { Visit } from './remote';
import type { StoredSource } from './stored-source';
import { checkSite } from './wordpress/remote';

type Given =
	| { kind: 'postgres'; url: string; mapping: SourceMapping; password?: string }
	| Pick<Extract<NewSource, { kind: 'wordpress' }>, 'kind' | 'url' | 'user' | 'password'>;

export interface Login extends Pick<StoredSource, 'url' | 'user_name' | 'mapping'> {
	password: string | undefined;
}

/** Tries the address, the password and the mapping, and gives them as they are to be stored. */
export async function checkLogin(visit: Visit, given: Given): Promise<Login> {
	if (given.kind === 'wordpress') {
		const { url } = await checkSite(given, visit);
		return { url, user_name: given.user, mapping: null, password: given.password };
	}
	const { shown: url, password: inAddress } = splitAddress(given.url);
	const password = given.password ?? inAddress;
	const { mapping } = await tryMapping({ url, password }, given.mapping, visit);
	return { url, user_name: null, mapping, password };
}

/** The stored password goes only to the stored address, so that changing that cannot reveal it. */
export async function updatedLogin(
	visitor: Visitor,
	connector: Connector,
	source: StoredSource,
	update: SourceUpdate
): Promise<Login | undefined> {
	const { url = source.url as string, user = source.user_name as string } = update;
	const isMoved = !!update.url && update.url !== source.url;
	if (!isMoved && !update.password && user === source.user_name) return undefined;
	if (source.kind === 'file') throw invalidField('url', 'A file has no address or password.');
	const visit = connector.visit(visitor);
	const password =
		update.password ?? (isMoved ? undefined : await connector.passwords.read(visitor.db, source));
	if (source.kind === 'postgres')
		return checkLogin(visit, {
			kind: 'postgres',
			url,
			password,
			mapping: source.mapping as SourceMapping
		});
	if (!password)
		throw invalidField('password', 'Enter the password again when you change the address.');
	return checkLogin(visit, { kind: 'wordpress', url, user, password });
}
