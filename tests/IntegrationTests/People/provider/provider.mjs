// A real OpenID Connect provider on loopback, for the tests. Its one argument is its settings, as JSON.

import { createPrivateKey } from 'node:crypto';
import { readFileSync } from 'node:fs';
import http from 'node:http';
import https from 'node:https';
import { text } from 'node:stream/consumers';
import Provider from '../../../../artifacts/provider/node_modules/oidc-provider/lib/index.js';

const { issuer, callback, secret, signingKey, tlsFolder } = JSON.parse(process.argv[2]);

// Anyone else who signs in has no name and no group.
const ACCOUNTS = {
  planner: { name: 'A Planner', groups: ['users'] },
  analyst: { name: 'An <b>Analyst</b>', groups: ['users'] },
  operator: { name: 'An Operator', groups: ['admins'] },
};

const LOGIN_FORM = `<!doctype html><html lang="en"><title>Provider</title><link rel="icon" href="data:,">
  <form method="post"><label>Account <input name="login"></label><button>Log in</button></form>`;

const provider = new Provider(issuer, {
  clients: [
    {
      client_id: 'vaxplan',
      client_secret: secret,
      token_endpoint_auth_method: 'client_secret_post',
      redirect_uris: [callback],
      grant_types: ['authorization_code', 'client_credentials'],
    },
  ],
  jwks: { keys: [createPrivateKey(readFileSync(signingKey)).export({ format: 'jwk' })] },
  cookies: { keys: [secret], long: { sameSite: 'lax' } },
  pkce: { required: () => true },
  claims: { profile: ['name', 'groups'] },
  findAccount: (_, sub) => ({ accountId: sub, claims: () => ({ sub, ...ACCOUNTS[sub] }) }),
  loadExistingGrant: grantEverything,
  renderError: (context, details) => (context.body = details),
  features: {
    devInteractions: { enabled: false },
    clientCredentials: { enabled: true },
    resourceIndicators: { getResourceServerInfo: (_, audience) => ({ audience, scope: '', accessTokenFormat: 'jwt' }) },
  },

  // A test says in a header which claims its access token is to have.
  formats: { customizers: { jwt: (context, _, jwt) => Object.assign(jwt.payload, JSON.parse(context.get('claims'))) } },
});

async function grantEverything({ oidc }) {
  const grant = new provider.Grant({ clientId: oidc.client.clientId, accountId: oidc.session.accountId });
  grant.addOIDCScope('openid profile');
  await grant.save();
  return grant;
}

async function logIn(request, response) {
  if (request.method === 'GET') return response.setHeader('Content-Type', 'text/html').end(LOGIN_FORM);
  const accountId = new URLSearchParams(await text(request)).get('login');
  return provider.interactionFinished(request, response, accountId ? { login: { accountId } } : { error: 'access_denied' });
}

const protocol = provider.callback();
const serve = (request, response) => (request.url.startsWith('/interaction/') ? logIn : protocol)(request, response);
const read = name => readFileSync(`${tlsFolder}/${name}`);
const server = tlsFolder
  ? https.createServer({ cert: read('server.crt'), key: read('server.key') }, serve)
  : http.createServer(serve);
server.listen(Number(new URL(issuer).port), '127.0.0.1', () => console.log('listening'));
