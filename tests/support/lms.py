"""A mock LMS on loopback. lti1p3platform signs its launches and checks the tool's tokens.

Its gradebook follows Moodle: a query string in each address, and no two scores in one second.
"""

import html
import threading
from datetime import datetime
from functools import cache
from types import SimpleNamespace

import jwt
from flask import Flask, abort, redirect, request
from jwcrypto.jwk import JWK
from lti1p3platform.ltiplatform import LTI1P3PlatformConfAbstract
from lti1p3platform.message_launch import LTIAdvantageMessageLaunchAbstract
from lti1p3platform.oidc_login import OIDCLoginAbstract
from lti1p3platform.registration import Registration
from werkzeug.serving import make_server

CLAIM = "https://purl.imsglobal.org/spec/lti/claim/"
LEARNER = "http://purl.imsglobal.org/vocab/lis/v2/membership#Learner"
INSTRUCTOR = "http://purl.imsglobal.org/vocab/lis/v2/membership#Instructor"
SCORE_SCOPE = "https://purl.imsglobal.org/spec/lti-ags/scope/score"
MEMBERS_SCOPE = "https://purl.imsglobal.org/spec/lti-nrps/scope/contextmembership.readonly"
PAGE = 2


@cache
def key_pair(name):
    key = JWK.generate(kty="RSA", size=2048)
    return key.get_op_key("sign"), key.export_to_pem().decode()


def member(sub, name, number="", role=LEARNER, **more):
    return {"user_id": sub, "name": name, "lis_person_sourcedid": number, "roles": [role], **more}


class _Registration(Registration):
    def get_kid(self):
        """From the public key, so that the private one need not be parsed for each token."""
        return self.get_jwks()[0]["kid"]


class _Platform(LTI1P3PlatformConfAbstract):
    def init_platform_config(self, registration):
        self._registration = registration

    def get_registration_by_params(self):
        return self._registration


class _Login(OIDCLoginAbstract):
    def set_lti_message_hint(self, hint):
        self._lti_message_hint = hint

    def get_redirect(self, url):
        return url


class _Launch(LTIAdvantageMessageLaunchAbstract):
    def render_launch_form(self, launch_data):
        return launch_data


class Lms:
    def __init__(self):
        app = Flask(__name__)
        for view in (self.keys, self.auth, self.token, self.scores, self.roll, self.chosen):
            path = "/items/7/scores" if view == self.scores else f"/{view.__name__}"
            app.add_url_rule(path, view_func=view, methods=["GET", "POST"])
        app.add_url_rule("/course", view_func=self.course)
        self._server = make_server("127.0.0.1", 0, app, threaded=True)
        # By this name it is another site than the tool, so the browser holds back Lax cookies.
        self.url = f"http://localhost:{self._server.server_port}"
        self.members, self.posts, self.links, self.custom = [], [], [], {}
        self.statuses, self.next_host = {}, self.url
        self.registration = _Registration()
        self.registration.set_iss(self.url).set_client_id("client-1").set_deployment_id("1")
        private, public = key_pair("lms")
        self.registration.set_platform_private_key(private).set_platform_public_key(public)
        self.platform = _Platform(registration=self.registration)
        self.details = {"issuer": self.url, "client_id": "client-1", "deployments": "1"} | {
            f"{name}_url": f"{self.url}/{name}" for name in ("keys", "token", "auth")
        }

    def __enter__(self):
        threading.Thread(target=self._server.serve_forever, args=[0.01], daemon=True).start()
        return self

    def __exit__(self, *details):
        self._server.shutdown()

    def install(self, launch_url, login_url, keys_url, choosing_url):
        self.registration.set_launch_url(launch_url).set_oidc_login_url(login_url)
        self.registration.set_tool_key_set_url(keys_url).set_deeplink_launch_url(choosing_url)

    def login_url(self, sub, hint="link"):
        login = _Login(None, self.platform)
        login.set_lti_message_hint(hint)
        if hint == "choose":
            login.set_deeplinking_launch_url()
        return login.initiate_login(sub)

    def message(self, asked, claims=None, lifetime=300):
        """The form that answers the tool's authentication request."""
        assert asked["redirect_uri"] == self.registration.get_launch_url()
        who = next(one for one in self.members if one["user_id"] == asked["login_hint"])
        launch = _Launch(SimpleNamespace(get_data=asked), self.platform)
        launch.set_user_data(who["user_id"], who["roles"], who["name"], who.get("email"))
        launch.set_launch_context_claim("c-1", context_title="Strength of Materials")
        launch.set_extra_claims({CLAIM + "lis": {"person_sourcedid": who["lis_person_sourcedid"]}})
        launch.set_nrps(f"{self.url}/roll")
        if asked["lti_message_hint"] == "choose":
            launch.set_dl(f"{self.url}/chosen", extra_data="Opaque")
        else:
            launch.set_resource_link_claim("link-1")
            launch.set_custom_parameters_claim(self.custom)
            launch.set_ags(f"{self.url}/items?type_id=3", f"{self.url}/items/7?type_id=3")
        launch.set_extra_claims(claims or {})
        form = launch.set_id_token_expiration(lifetime).lti_launch()
        return {name: form[name] for name in ("state", "id_token")}

    def course(self):
        source = html.escape(self.login_url(request.args["sub"], request.args["hint"]))
        return f'<iframe src="{source}" width="700" height="420"></iframe>'

    def auth(self):
        form = self.message(request.args.to_dict())
        inputs = "".join(f'<input name="{name}" value="{form[name]}">' for name in form)
        action, script = request.args["redirect_uri"], "document.forms[0].submit()"
        return f'<form method="post" action="{action}">{inputs}</form><script>{script}</script>'

    def keys(self):
        return self.platform.get_jwks()

    def chosen(self):
        self.links = self.platform.validate_deeplinking_resp(request.form)
        claims = self.platform.tool_validate_and_decode(request.form["JWT"])
        assert (claims["iss"], claims["aud"]) == ("client-1", self.url)
        assert claims["https://purl.imsglobal.org/spec/lti-dl/claim/data"] == "Opaque"
        self.custom = self.links[0]["custom"]
        return "Link added"

    def token(self):
        claims = jwt.decode(request.form["client_assertion"], options={"verify_signature": False})
        assert (claims["sub"], claims["aud"]) == ("client-1", request.url)
        try:
            return self.platform.get_access_token(request.form)
        except Exception:
            abort(401)

    def scores(self):
        self._require(SCORE_SCOPE)
        score = request.get_json()
        assert request.content_type == "application/vnd.ims.lis.v1.score+json"
        assert request.query_string == b"type_id=3"
        status = self.statuses.get(score["userId"], 200)
        if status == 307:
            return redirect(f"{self.url}/items/7/scores?moved", status)
        earlier = [_second(post) for post in self.posts if post["userId"] == score["userId"]]
        if earlier and earlier[-1] >= _second(score):
            abort(409)
        # A gateway's timeout hides a post that went through.
        if status in (200, 504):
            self.posts.append(score)
        return "", status

    def roll(self):
        self._require(MEMBERS_SCOPE)
        assert request.headers["Accept"].endswith("lti-nrps.v2.membershipcontainer+json")
        start = int(request.args.get("Page", "From0").removeprefix("From"))
        link = f'<{self.url}/roll>; rel="first"'
        if start + PAGE < len(self.members):
            link += f',<{self.next_host}/roll?Page=From{start + PAGE}>; rel="next"'
        return {"members": self.members[start : start + PAGE]}, {"Link": link}

    def given(self):
        return [(post["userId"], post.get("scoreGiven")) for post in self.posts]

    def _require(self, scope):
        if not self.platform.validate_token(request.authorization.token, [scope]):
            abort(401)


def _second(score):
    return int(datetime.fromisoformat(score["timestamp"]).timestamp())
