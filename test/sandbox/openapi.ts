import { readFileSync } from 'node:fs';
import Ajv from 'ajv/dist/2020';
import addFormats from 'ajv-formats';
import type { Exchange } from '../../src/sandbox/discord/rest';

const pointer = (...parts: string[]) =>
  `discord#/${parts.map((part) => encodeURIComponent(part.replaceAll('/', '~1'))).join('/')}`;

/** Discord's REST description, corrected in the three places where its documentation overrides it. */
export function readSpec(file: string) {
  const spec = JSON.parse(readFileSync(file, 'utf8'), (key, value) =>
    key === 'default_member_permissions' ? { type: ['string', 'integer', 'null'] } : value,
  );
  spec.components.schemas.InnerErrors.properties._errors.items = {
    properties: { code: { type: 'string' }, message: { type: 'string' } },
    required: ['code', 'message'],
  };
  // Like every other set of permissions, those of an overwrite may be sent as strings.
  const overwrite = spec.paths['/channels/{channel_id}/permissions/{overwrite_id}'].put.requestBody;
  for (const field of ['allow', 'deny'])
    overwrite.content['application/json'].schema.properties[field] = { type: ['string', 'integer', 'null'] };
  const ajv = new Ajv({ strict: false, logger: false, validateSchema: false, inlineRefs: false });
  addFormats(ajv).addSchema(spec, 'discord');

  // A literal segment, such as @me, wins over a parameter.
  const templates = Object.keys(spec.paths).sort((a, b) => a.split('{').length - b.split('{').length);
  const templateOf = (method: string, path: string) =>
    templates.find(
      (one) => spec.paths[one][method.toLowerCase()] && new RegExp(`^${one.replace(/{\w+}/g, '[^/]+')}$`).test(path),
    );

  function complaints(label: string, place: string[], value: unknown) {
    const validate = ajv.getSchema(pointer(...place, 'content', 'application/json', 'schema'));
    if (!validate) return value === undefined ? [] : [`${label} has a body, and should have none`];
    return validate(value) ? [] : [`${label}: ${ajv.errorsText(validate.errors)} in ${JSON.stringify(value)}`];
  }

  /** Every way in which a request or its answer departs from the description. */
  function faultsOf({ method, path, body, status = 0, answer }: Exchange): string[] {
    const template = templateOf(method, path);
    if (!template) return [`${method} ${path} is not in the description`];
    const name = `${method} ${template}`;
    const operation = ['paths', template, method.toLowerCase()];
    const { responses, requestBody } = spec.paths[template][method.toLowerCase()];
    if (status >= 400) {
      const response = status === 429 ? 'ClientRatelimitedResponse' : 'ClientErrorResponse';
      return complaints(`The refusal of ${name}`, ['components', 'responses', response], answer);
    }
    if (!responses[status]) return [`${name} never answers ${status}`];
    // The description demands an object with no fields for an unban. discord.js sends no body, which says as much.
    const sent = name === 'DELETE /guilds/{guild_id}/bans/{user_id}' ? (body ?? {}) : body;
    return [
      ...(requestBody ? complaints(`The request ${name}`, [...operation, 'requestBody'], sent) : []),
      ...complaints(`The answer to ${name}`, [...operation, 'responses', String(status)], answer),
    ];
  }

  return { faultsOf };
}
