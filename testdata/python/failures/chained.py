class ConfigError(Exception):
    pass


def read(settings):
    try:
        return int(settings["port"])
    except KeyError as error:
        raise ConfigError("no port\nwas given") from error


try:
    try:
        read({})
    except ConfigError as error:
        error.add_note("while starting")
        [][0]
finally:
    print("closing")
