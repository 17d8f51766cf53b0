// Runs oidc-provider on loopback as a platform, and prints its address.
// The arguments are the tool's launch address and its public key set.
const { createServer } = require("node:http");
const { generateKeyPairSync } = require("node:crypto");
const { pathToFileURL } = require("node:url");

const core = "https://purl.imsglobal.org/spec/lti/claim/";
const scoreScope = "https://purl.imsglobal.org/spec/lti-ags/scope/score";
const launch = {
  sub: "u1",
  [core + "version"]: "1.3.0",
  [core + "message_type"]: "LtiResourceLinkRequest",
  [core + "deployment_id"]: "d1",
  [core + "roles"]: ["Learner"],
  [core + "context"]: { id: "c1" },
  [core + "resource_link"]: { id: "l1" },
};

const server = createServer().listen(0, "127.0.0.1", async () => {
  const { default: Provider } = await import(pathToFileURL(require.resolve("oidc-provider")).href);
  const issuer = `http://127.0.0.1:${server.address().port}`;
  const provider = new Provider(issuer, {
    jwks: { keys: [generateKeyPairSync("rsa", { modulusLength: 2048 }).privateKey.export({ format: "jwk" })] },
    clients: [{
      client_id: "tool",
      redirect_uris: [process.argv[2]],
      jwks: JSON.parse(process.argv[3]),
      response_types: ["id_token"],
      grant_types: ["implicit", "client_credentials"],
      token_endpoint_auth_method: "private_key_jwt",
      scope: `openid ${scoreScope}`,
    }],
    scopes: ["openid", scoreScope],
    claims: { openid: Object.keys(launch) },
    features: { clientCredentials: { enabled: true }, devInteractions: { enabled: false } },
    findAccount: (_, accountId) => ({ accountId, claims: () => launch }),
  });
  const protocol = provider.callback();
  server.on("request", async (request, response) => {
    if (request.url.startsWith("/interaction/")) {
      const grant = new provider.Grant({ accountId: "u1", clientId: "tool" });
      grant.addOIDCScope("openid");
      await provider.interactionFinished(request, response, { login: { accountId: "u1" }, consent: { grantId: await grant.save() } });
    } else if (request.url === "/item/scores") {
      const token = await provider.ClientCredentials.find(request.headers.authorization.replace("Bearer ", ""));
      response.writeHead(token?.scope === scoreScope ? 204 : 403).end();
    } else {
      protocol(request, response);
    }
  });
  console.log(issuer);
});
