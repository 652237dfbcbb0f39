/** The commas and semicolons of Chinese, Japanese and Arabic. They separate tags wherever ours do. */
export const WIDE_MARKS = '，、､；،؛';

/** The names that web pages give to punctuation and to accented letters, and any character's number. */
export const ENTITY = String.raw`&(?:amp|lt|gt|quot|apos|nbsp|szlig|hellip|[mn]dash|[lr][sd]quo|[a-zA-Z](?:acute|grave|uml|circ|tilde|cedil|ring|slash)|#\d{1,7}|#[xX][\da-fA-F]{1,6});`;
