"""Settings that the bidding service alone has."""

from pydantic import Field, SecretStr, ValidationInfo, field_validator

from coursebid_bidding.mail.addresses import address_in
from coursebid_bidding.mail.smtp import SmtpServer
from coursebid_shared.settings import ServiceSettings


class BiddingSettings(ServiceSettings):
    smtp_url: SecretStr | None = Field(
        default=None,
        description="smtp://[user:password@]host[:port] or smtps://. Without it no email is sent.",
    )
    mail_from: str = Field(
        default="",
        validate_default=True,
        description='The sender, as "Course auction <auction@example.edu>".',
    )

    @field_validator("smtp_url")
    @classmethod
    def _names_a_server(cls, url: SecretStr | None) -> SecretStr | None:
        if url:
            SmtpServer.at(url.get_secret_value())
        return url

    @field_validator("mail_from")
    @classmethod
    def _is_an_address(cls, text: str, info: ValidationInfo) -> str:
        if info.data.get("smtp_url") and not address_in(text):
            raise ValueError("must be one email address when COURSEBID_SMTP_URL is set")
        return text
