import { readList, writeList } from '../account/stored-list';

const LIST = 'pictures';

/**
 * Whether this person has chosen to load pictures from other people's hosts. It is kept in the
 * browser and never in an address, so that a link from someone else cannot make the choice.
 */
class PictureChoice {
	#chosen = $state<boolean>();

	constructor() {
		// Another tab may have taken the choice back.
		globalThis.addEventListener?.('storage', () => (this.#chosen = isStored()));
	}

	get areShown(): boolean {
		return this.#chosen ?? isStored();
	}

	choose(areShown: boolean): void {
		this.#chosen = areShown;
		writeList(LIST, areShown ? ['shown'] : []);
	}
}

function isStored(): boolean {
	return readList(LIST).includes('shown');
}

export const pictures = new PictureChoice();
