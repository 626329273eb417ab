"""The keys and types of the plain values that describe a design: what `check --json` prints under "details".

Templates and users' programs read these keys, so none may be renamed. A key's ending gives its unit. Stations
(`x_ft`, `from_ft`) are measured along a girder from the centerline of the first abutment. Start at `whole.Details`.
"""
