openapi: 3.0.3
info:
  title: chanplan
  version: "1"
  description: >-
    The workbench's use cases, for scripts. Routes and keys keep working in every later release, which may add others.
    An answer always has every key, and what does not apply is null. A request with an unknown key, part or parameter
    is refused. A channel list is text such as "1-12, 20".
servers:
  - url: /api/v1
security: [{}, {token: []}]
paths:
  /networks:
    get:
      operationId: listNetworks
      tags: [networks]
      summary: The networks by name, archived ones included
      parameters:
        - $ref: '#/components/parameters/name'
        - $ref: '#/components/parameters/limit'
        - $ref: '#/components/parameters/offset'
      responses:
        '200': {description: OK, content: {application/json: {schema: {$ref: '#/components/schemas/NetworkPage'}}}}
        default: {$ref: '#/components/responses/Error'}
    post:
      operationId: createNetwork
      tags: [networks]
      summary: Make a network from files
      requestBody: {required: true, content: {multipart/form-data: {schema: {$ref: '#/components/schemas/NewNetwork'}}}}
      responses:
        '201': {description: Stored, content: {application/json: {schema: {$ref: '#/components/schemas/Imported'}}}}
        default: {$ref: '#/components/responses/Error'}
  /networks/{id}:
    parameters: [{$ref: '#/components/parameters/id'}]
    get:
      operationId: getNetwork
      tags: [networks]
      summary: A network and where it stands
      responses:
        '200': {description: OK, content: {application/json: {schema: {$ref: '#/components/schemas/Network'}}}}
        default: {$ref: '#/components/responses/Error'}
  /networks/{id}/import:
    parameters: [{$ref: '#/components/parameters/id'}]
    post:
      operationId: importIntoNetwork
      tags: [networks]
      summary: Store each uploaded part that differs from its newest version
      requestBody: {required: true, content: {multipart/form-data: {schema: {$ref: '#/components/schemas/Import'}}}}
      responses:
        '201': {description: Stored, content: {application/json: {schema: {$ref: '#/components/schemas/Imported'}}}}
        '200': {description: Nothing differed, content: {application/json: {schema: {$ref: '#/components/schemas/Imported'}}}}
        default: {$ref: '#/components/responses/Error'}
  /inspect:
    post:
      operationId: inspectFiles
      tags: [networks]
      summary: Say how each column of some files is read, and store nothing
      requestBody: {required: true, content: {multipart/form-data: {schema: {$ref: '#/components/schemas/Sources'}}}}
      responses:
        '200': {description: OK, content: {application/json: {schema: {$ref: '#/components/schemas/Reading'}}}}
        default: {$ref: '#/components/responses/Error'}
  /learn-profile:
    post:
      operationId: learnProfile
      tags: [networks]
      summary: Give the rules that the channels on air follow, and store nothing
      requestBody: {required: true, content: {multipart/form-data: {schema: {$ref: '#/components/schemas/Sources'}}}}
      responses:
        '200': {description: OK, content: {application/json: {schema: {$ref: '#/components/schemas/LearnedProfile'}}}}
        default: {$ref: '#/components/responses/Error'}
  /networks/{id}/export.zip:
    parameters: [{$ref: '#/components/parameters/id'}]
    get:
      operationId: exportNetwork
      tags: [networks]
      summary: A version with a profile and a snapshot, as files that import again unchanged
      parameters:
        - $ref: '#/components/parameters/version'
        - {name: snapshot, in: query, schema: {type: string}, description: NAME or NAME@3; the latest snapshot unless set}
        - {name: profile, in: query, schema: {type: string}, description: NAME or NAME@3; the profile last used with the network unless set}
      responses:
        '200': {description: OK, content: {application/zip: {}}}
        default: {$ref: '#/components/responses/Error'}
  /networks/{id}/cells:
    parameters: [{$ref: '#/components/parameters/id'}]
    get:
      operationId: listCells
      tags: [networks]
      summary: The cells
      parameters:
        - $ref: '#/components/parameters/version'
        - $ref: '#/components/parameters/limit'
        - $ref: '#/components/parameters/offset'
      responses:
        '200': {description: OK, content: {application/json: {schema: {$ref: '#/components/schemas/CellPage'}}}}
        default: {$ref: '#/components/responses/Error'}
  /networks/{id}/neighbors:
    parameters: [{$ref: '#/components/parameters/id'}]
    get:
      operationId: listNeighbors
      tags: [networks]
      summary: The directed rows of neighbors
      parameters:
        - $ref: '#/components/parameters/version'
        - $ref: '#/components/parameters/limit'
        - $ref: '#/components/parameters/offset'
      responses:
        '200': {description: OK, content: {application/json: {schema: {$ref: '#/components/schemas/NeighborPage'}}}}
        default: {$ref: '#/components/responses/Error'}
  /networks/{id}/separations:
    parameters: [{$ref: '#/components/parameters/id'}]
    get:
      operationId: listSeparations
      tags: [networks]
      summary: The pair separations
      parameters:
        - $ref: '#/components/parameters/version'
        - $ref: '#/components/parameters/limit'
        - $ref: '#/components/parameters/offset'
      responses:
        '200': {description: OK, content: {application/json: {schema: {$ref: '#/components/schemas/SeparationPage'}}}}
        default: {$ref: '#/components/responses/Error'}
  /networks/{id}/interference:
    parameters: [{$ref: '#/components/parameters/id'}]
    get:
      operationId: listInterference
      tags: [networks]
      summary: The measured interference
      parameters:
        - $ref: '#/components/parameters/version'
        - $ref: '#/components/parameters/limit'
        - $ref: '#/components/parameters/offset'
      responses:
        '200': {description: OK, content: {application/json: {schema: {$ref: '#/components/schemas/InterferencePage'}}}}
        default: {$ref: '#/components/responses/Error'}
  /networks/{id}/versions:
    parameters: [{$ref: '#/components/parameters/id'}]
    get:
      operationId: listNetworkVersions
      tags: [networks]
      summary: The versions, newest first
      parameters:
        - $ref: '#/components/parameters/limit'
        - $ref: '#/components/parameters/offset'
      responses:
        '200': {description: OK, content: {application/json: {schema: {$ref: '#/components/schemas/NetworkVersionPage'}}}}
        default: {$ref: '#/components/responses/Error'}
    post:
      operationId: editNetwork
      tags: [networks]
      summary: Store a change as the next version
      requestBody: {required: true, content: {application/json: {schema: {$ref: '#/components/schemas/NetworkEdit'}}}}
      responses:
        '201': {description: Stored, content: {application/json: {schema: {$ref: '#/components/schemas/SavedNetwork'}}}}
        '200': {description: Nothing differed, content: {application/json: {schema: {$ref: '#/components/schemas/SavedNetwork'}}}}
        default: {$ref: '#/components/responses/Error'}
  /networks/{id}/restore:
    parameters: [{$ref: '#/components/parameters/id'}]
    post:
      operationId: restoreNetwork
      tags: [networks]
      summary: Store an earlier version as the next
      requestBody: {required: true, content: {application/json: {schema: {$ref: '#/components/schemas/Restore'}}}}
      responses:
        '201': {description: Stored, content: {application/json: {schema: {$ref: '#/components/schemas/SavedNetwork'}}}}
        '200': {description: Nothing differed, content: {application/json: {schema: {$ref: '#/components/schemas/SavedNetwork'}}}}
        default: {$ref: '#/components/responses/Error'}
  /networks/{id}/diff:
    parameters: [{$ref: '#/components/parameters/id'}]
    get:
      operationId: diffNetworks
      tags: [networks]
      summary: What differs between two versions
      parameters:
        - $ref: '#/components/parameters/fromVersion'
        - $ref: '#/components/parameters/toVersion'
        - $ref: '#/components/parameters/fromID'
        - $ref: '#/components/parameters/limit'
        - $ref: '#/components/parameters/offset'
      responses:
        '200': {description: OK, content: {application/json: {schema: {$ref: '#/components/schemas/DifferencePage'}}}}
        default: {$ref: '#/components/responses/Error'}
  /networks/{id}/rename:
    parameters: [{$ref: '#/components/parameters/id'}]
    post:
      operationId: renameNetwork
      tags: [networks]
      summary: Rename a network
      requestBody: {required: true, content: {application/json: {schema: {$ref: '#/components/schemas/Name'}}}}
      responses:
        '200': {description: OK, content: {application/json: {schema: {$ref: '#/components/schemas/Network'}}}}
        default: {$ref: '#/components/responses/Error'}
  /networks/{id}/copy:
    parameters: [{$ref: '#/components/parameters/id'}]
    post:
      operationId: copyNetwork
      tags: [networks]
      summary: Copy the newest version and snapshots, without the plans
      requestBody: {required: true, content: {application/json: {schema: {$ref: '#/components/schemas/Name'}}}}
      responses:
        '201': {description: Stored, content: {application/json: {schema: {$ref: '#/components/schemas/Network'}}}}
        default: {$ref: '#/components/responses/Error'}
  /networks/{id}/archive:
    parameters: [{$ref: '#/components/parameters/id'}]
    post:
      operationId: archiveNetwork
      tags: [networks]
      summary: Put a network aside
      responses:
        '200': {description: OK, content: {application/json: {schema: {$ref: '#/components/schemas/Network'}}}}
        default: {$ref: '#/components/responses/Error'}
  /networks/{id}/unarchive:
    parameters: [{$ref: '#/components/parameters/id'}]
    post:
      operationId: unarchiveNetwork
      tags: [networks]
      summary: Bring an archived network back
      responses:
        '200': {description: OK, content: {application/json: {schema: {$ref: '#/components/schemas/Network'}}}}
        default: {$ref: '#/components/responses/Error'}
  /networks/{id}/snapshots:
    parameters: [{$ref: '#/components/parameters/id'}]
    get:
      operationId: listSnapshots
      tags: [snapshots]
      summary: The newest version of each snapshot, by date
      parameters:
        - $ref: '#/components/parameters/name'
        - $ref: '#/components/parameters/limit'
        - $ref: '#/components/parameters/offset'
      responses:
        '200': {description: OK, content: {application/json: {schema: {$ref: '#/components/schemas/SnapshotPage'}}}}
        default: {$ref: '#/components/responses/Error'}
  /snapshots/{id}:
    parameters: [{$ref: '#/components/parameters/id'}]
    get:
      operationId: getSnapshot
      tags: [snapshots]
      summary: A snapshot
      parameters:
        - $ref: '#/components/parameters/version'
      responses:
        '200': {description: OK, content: {application/json: {schema: {$ref: '#/components/schemas/Snapshot'}}}}
        default: {$ref: '#/components/responses/Error'}
  /snapshots/{id}/demand:
    parameters: [{$ref: '#/components/parameters/id'}]
    get:
      operationId: listDemand
      tags: [snapshots]
      summary: What each cell needs
      parameters:
        - $ref: '#/components/parameters/version'
        - $ref: '#/components/parameters/limit'
        - $ref: '#/components/parameters/offset'
      responses:
        '200': {description: OK, content: {application/json: {schema: {$ref: '#/components/schemas/DemandPage'}}}}
        default: {$ref: '#/components/responses/Error'}
  /snapshots/{id}/versions:
    parameters: [{$ref: '#/components/parameters/id'}]
    get:
      operationId: listSnapshotVersions
      tags: [snapshots]
      summary: The versions, newest first
      parameters:
        - $ref: '#/components/parameters/limit'
        - $ref: '#/components/parameters/offset'
      responses:
        '200': {description: OK, content: {application/json: {schema: {$ref: '#/components/schemas/SnapshotPage'}}}}
        default: {$ref: '#/components/responses/Error'}
    post:
      operationId: editSnapshot
      tags: [snapshots]
      summary: Store a change as the next version
      requestBody: {required: true, content: {application/json: {schema: {$ref: '#/components/schemas/SnapshotEdit'}}}}
      responses:
        '201': {description: Stored, content: {application/json: {schema: {$ref: '#/components/schemas/SavedSnapshot'}}}}
        '200': {description: Nothing differed, content: {application/json: {schema: {$ref: '#/components/schemas/SavedSnapshot'}}}}
        default: {$ref: '#/components/responses/Error'}
  /snapshots/{id}/restore:
    parameters: [{$ref: '#/components/parameters/id'}]
    post:
      operationId: restoreSnapshot
      tags: [snapshots]
      summary: Store an earlier version as the next
      requestBody: {required: true, content: {application/json: {schema: {$ref: '#/components/schemas/Restore'}}}}
      responses:
        '201': {description: Stored, content: {application/json: {schema: {$ref: '#/components/schemas/SavedSnapshot'}}}}
        '200': {description: Nothing differed, content: {application/json: {schema: {$ref: '#/components/schemas/SavedSnapshot'}}}}
        default: {$ref: '#/components/responses/Error'}
  /snapshots/{id}/diff:
    parameters: [{$ref: '#/components/parameters/id'}]
    get:
      operationId: diffSnapshots
      tags: [snapshots]
      summary: What differs between two versions
      parameters:
        - $ref: '#/components/parameters/fromVersion'
        - $ref: '#/components/parameters/toVersion'
        - $ref: '#/components/parameters/fromID'
        - $ref: '#/components/parameters/limit'
        - $ref: '#/components/parameters/offset'
      responses:
        '200': {description: OK, content: {application/json: {schema: {$ref: '#/components/schemas/DifferencePage'}}}}
        default: {$ref: '#/components/responses/Error'}
  /snapshots/{id}/derive:
    parameters: [{$ref: '#/components/parameters/id'}]
    post:
      operationId: deriveSnapshot
      tags: [snapshots]
      summary: Make a new snapshot by growing this one
      requestBody: {required: true, content: {application/json: {schema: {$ref: '#/components/schemas/Derive'}}}}
      responses:
        '201': {description: Stored, content: {application/json: {schema: {$ref: '#/components/schemas/Snapshot'}}}}
        default: {$ref: '#/components/responses/Error'}
  /profiles:
    get:
      operationId: listProfiles
      tags: [profiles]
      summary: The newest version of each profile, by name
      parameters:
        - $ref: '#/components/parameters/name'
        - $ref: '#/components/parameters/limit'
        - $ref: '#/components/parameters/offset'
      responses:
        '200': {description: OK, content: {application/json: {schema: {$ref: '#/components/schemas/ProfilePage'}}}}
        default: {$ref: '#/components/responses/Error'}
    post:
      operationId: createProfile
      tags: [profiles]
      summary: Make a profile
      requestBody: {required: true, content: {application/json: {schema: {$ref: '#/components/schemas/NewProfile'}}}}
      responses:
        '201': {description: Stored, content: {application/json: {schema: {$ref: '#/components/schemas/Profile'}}}}
        default: {$ref: '#/components/responses/Error'}
  /profiles/{id}:
    parameters: [{$ref: '#/components/parameters/id'}]
    get:
      operationId: getProfile
      tags: [profiles]
      summary: A profile
      parameters:
        - $ref: '#/components/parameters/version'
      responses:
        '200': {description: OK, content: {application/json: {schema: {$ref: '#/components/schemas/Profile'}}}}
        default: {$ref: '#/components/responses/Error'}
  /profiles/{id}/export.toml:
    parameters: [{$ref: '#/components/parameters/id'}]
    get:
      operationId: exportProfile
      tags: [profiles]
      summary: The rules, as profile.toml
      parameters:
        - $ref: '#/components/parameters/version'
      responses:
        '200': {description: OK, content: {application/toml: {}}}
        default: {$ref: '#/components/responses/Error'}
  /profiles/{id}/versions:
    parameters: [{$ref: '#/components/parameters/id'}]
    get:
      operationId: listProfileVersions
      tags: [profiles]
      summary: The versions, newest first
      parameters:
        - $ref: '#/components/parameters/limit'
        - $ref: '#/components/parameters/offset'
      responses:
        '200': {description: OK, content: {application/json: {schema: {$ref: '#/components/schemas/ProfilePage'}}}}
        default: {$ref: '#/components/responses/Error'}
    post:
      operationId: editProfile
      tags: [profiles]
      summary: Store a change as the next version
      requestBody: {required: true, content: {application/json: {schema: {$ref: '#/components/schemas/ProfileEdit'}}}}
      responses:
        '201': {description: Stored, content: {application/json: {schema: {$ref: '#/components/schemas/SavedProfile'}}}}
        '200': {description: Nothing differed, content: {application/json: {schema: {$ref: '#/components/schemas/SavedProfile'}}}}
        default: {$ref: '#/components/responses/Error'}
  /profiles/{id}/restore:
    parameters: [{$ref: '#/components/parameters/id'}]
    post:
      operationId: restoreProfile
      tags: [profiles]
      summary: Store an earlier version as the next
      requestBody: {required: true, content: {application/json: {schema: {$ref: '#/components/schemas/Restore'}}}}
      responses:
        '201': {description: Stored, content: {application/json: {schema: {$ref: '#/components/schemas/SavedProfile'}}}}
        '200': {description: Nothing differed, content: {application/json: {schema: {$ref: '#/components/schemas/SavedProfile'}}}}
        default: {$ref: '#/components/responses/Error'}
  /profiles/{id}/diff:
    parameters: [{$ref: '#/components/parameters/id'}]
    get:
      operationId: diffProfiles
      tags: [profiles]
      summary: What differs between two versions
      parameters:
        - $ref: '#/components/parameters/fromVersion'
        - $ref: '#/components/parameters/toVersion'
        - $ref: '#/components/parameters/fromID'
        - $ref: '#/components/parameters/limit'
        - $ref: '#/components/parameters/offset'
      responses:
        '200': {description: OK, content: {application/json: {schema: {$ref: '#/components/schemas/DifferencePage'}}}}
        default: {$ref: '#/components/responses/Error'}
  /runs:
    get:
      operationId: listAllRuns
      tags: [runs]
      summary: The runs of all networks, newest first
      parameters:
        - $ref: '#/components/parameters/limit'
        - $ref: '#/components/parameters/offset'
      responses:
        '200': {description: OK, content: {application/json: {schema: {$ref: '#/components/schemas/RunPage'}}}}
        default: {$ref: '#/components/responses/Error'}
  /networks/{id}/runs:
    parameters: [{$ref: '#/components/parameters/id'}]
    get:
      operationId: listRuns
      tags: [runs]
      summary: A network's runs, newest first
      parameters:
        - $ref: '#/components/parameters/limit'
        - $ref: '#/components/parameters/offset'
      responses:
        '200': {description: OK, content: {application/json: {schema: {$ref: '#/components/schemas/RunPage'}}}}
        default: {$ref: '#/components/responses/Error'}
    post:
      operationId: startRun
      tags: [runs]
      summary: Queue a run
      requestBody: {required: true, content: {application/json: {schema: {$ref: '#/components/schemas/RunRequest'}}}}
      responses:
        '202': {description: Queued, content: {application/json: {schema: {$ref: '#/components/schemas/Run'}}}}
        default: {$ref: '#/components/responses/Error'}
  /networks/{id}/plan-all:
    parameters: [{$ref: '#/components/parameters/id'}]
    post:
      operationId: planAllSnapshots
      tags: [runs]
      summary: Queue a run for each snapshot from the given one on, each on the plan before
      requestBody: {required: true, content: {application/json: {schema: {$ref: '#/components/schemas/RunRequest'}}}}
      responses:
        '202': {description: Queued, content: {application/json: {schema: {$ref: '#/components/schemas/RunChain'}}}}
        default: {$ref: '#/components/responses/Error'}
  /runs/{id}:
    parameters: [{$ref: '#/components/parameters/id'}]
    get:
      operationId: getRun
      tags: [runs]
      summary: A run
      responses:
        '200': {description: OK, content: {application/json: {schema: {$ref: '#/components/schemas/Run'}}}}
        default: {$ref: '#/components/responses/Error'}
  /runs/{id}/progress:
    parameters: [{$ref: '#/components/parameters/id'}]
    get:
      operationId: listProgress
      tags: [runs]
      summary: How the best plan and the bounds improved
      parameters:
        - $ref: '#/components/parameters/limit'
        - $ref: '#/components/parameters/offset'
      responses:
        '200': {description: OK, content: {application/json: {schema: {$ref: '#/components/schemas/ProgressPage'}}}}
        default: {$ref: '#/components/responses/Error'}
  /runs/{id}/stop:
    parameters: [{$ref: '#/components/parameters/id'}]
    post:
      operationId: stopRun
      tags: [runs]
      summary: End a run and keep its best plan. A queued run is cancelled, and an ended one left alone
      responses:
        '200': {description: OK, content: {application/json: {schema: {$ref: '#/components/schemas/Run'}}}}
        default: {$ref: '#/components/responses/Error'}
  /runs/{id}/cancel:
    parameters: [{$ref: '#/components/parameters/id'}]
    post:
      operationId: cancelRun
      tags: [runs]
      summary: End a run and keep nothing. An ended run is left alone
      responses:
        '200': {description: OK, content: {application/json: {schema: {$ref: '#/components/schemas/Run'}}}}
        default: {$ref: '#/components/responses/Error'}
  /networks/{id}/plans:
    parameters: [{$ref: '#/components/parameters/id'}]
    get:
      operationId: listPlans
      tags: [plans]
      summary: A network's plans, newest first
      parameters:
        - $ref: '#/components/parameters/limit'
        - $ref: '#/components/parameters/offset'
      responses:
        '200': {description: OK, content: {application/json: {schema: {$ref: '#/components/schemas/PlanPage'}}}}
        default: {$ref: '#/components/responses/Error'}
    post:
      operationId: importPlan
      tags: [plans]
      summary: Store a plan made elsewhere, whatever its audit finds
      requestBody: {required: true, content: {multipart/form-data: {schema: {$ref: '#/components/schemas/PlanImport'}}}}
      responses:
        '201': {description: Stored, content: {application/json: {schema: {$ref: '#/components/schemas/Plan'}}}}
        default: {$ref: '#/components/responses/Error'}
  /networks/{id}/timeline:
    parameters: [{$ref: '#/components/parameters/id'}]
    get:
      operationId: listTimeline
      tags: [plans]
      summary: The snapshots by date, each with its plan and what changed
      parameters:
        - $ref: '#/components/parameters/through'
        - $ref: '#/components/parameters/cell'
        - $ref: '#/components/parameters/limit'
        - $ref: '#/components/parameters/offset'
      responses:
        '200': {description: OK, content: {application/json: {schema: {$ref: '#/components/schemas/StagePage'}}}}
        default: {$ref: '#/components/responses/Error'}
  /plans/{id}:
    parameters: [{$ref: '#/components/parameters/id'}]
    get:
      operationId: getPlan
      tags: [plans]
      summary: A plan's summary, and what it was made from
      responses:
        '200': {description: OK, content: {application/json: {schema: {$ref: '#/components/schemas/Plan'}}}}
        default: {$ref: '#/components/responses/Error'}
  /plans/{id}/cells:
    parameters: [{$ref: '#/components/parameters/id'}]
    get:
      operationId: listPlanCells
      tags: [plans]
      summary: The channels of each cell
      parameters:
        - $ref: '#/components/parameters/cell'
        - $ref: '#/components/parameters/channel'
        - {name: layer, in: query, schema: {type: string}, description: Keeps only the cells of this layer}
        - $ref: '#/components/parameters/limit'
        - $ref: '#/components/parameters/offset'
      responses:
        '200': {description: OK, content: {application/json: {schema: {$ref: '#/components/schemas/PlanCellPage'}}}}
        default: {$ref: '#/components/responses/Error'}
  /plans/{id}/export.csv:
    parameters: [{$ref: '#/components/parameters/id'}]
    get:
      operationId: exportPlan
      tags: [plans]
      summary: The plan as CSV
      parameters:
        - $ref: '#/components/parameters/form'
      responses:
        '200': {description: OK, content: {text/csv: {}}}
        default: {$ref: '#/components/responses/Error'}
  /plans/{id}/export.xlsx:
    parameters: [{$ref: '#/components/parameters/id'}]
    get:
      operationId: exportPlanWorkbook
      tags: [plans]
      summary: The plan as a workbook
      parameters:
        - $ref: '#/components/parameters/form'
      responses:
        '200': {description: OK, content: {application/vnd.openxmlformats-officedocument.spreadsheetml.sheet: {}}}
        default: {$ref: '#/components/responses/Error'}
  /plans/{id}/export.geojson:
    parameters: [{$ref: '#/components/parameters/id'}]
    get:
      operationId: exportPlanGeoJSON
      tags: [plans]
      summary: The plan as a point for each cell, if the cells have positions
      responses:
        '200': {description: OK, content: {application/geo+json: {}}}
        default: {$ref: '#/components/responses/Error'}
  /plans/{id}/bounds:
    parameters: [{$ref: '#/components/parameters/id'}]
    get:
      operationId: listBounds
      tags: [plans]
      summary: The lower bounds on the span, highest first
      parameters:
        - $ref: '#/components/parameters/limit'
        - $ref: '#/components/parameters/offset'
      responses:
        '200': {description: OK, content: {application/json: {schema: {$ref: '#/components/schemas/BoundPage'}}}}
        default: {$ref: '#/components/responses/Error'}
  /plans/{id}/violations:
    parameters: [{$ref: '#/components/parameters/id'}]
    get:
      operationId: listViolations
      tags: [plans]
      summary: Where the plan breaks the rules
      parameters:
        - $ref: '#/components/parameters/limit'
        - $ref: '#/components/parameters/offset'
      responses:
        '200': {description: OK, content: {application/json: {schema: {$ref: '#/components/schemas/ViolationPage'}}}}
        default: {$ref: '#/components/responses/Error'}
  /plans/{id}/baseline-violations:
    parameters: [{$ref: '#/components/parameters/id'}]
    get:
      operationId: listBaselineViolations
      tags: [plans]
      summary: Where its baseline broke the plan's rules
      parameters:
        - $ref: '#/components/parameters/limit'
        - $ref: '#/components/parameters/offset'
      responses:
        '200': {description: OK, content: {application/json: {schema: {$ref: '#/components/schemas/ViolationPage'}}}}
        default: {$ref: '#/components/responses/Error'}
  /plans/{id}/obstacle:
    parameters: [{$ref: '#/components/parameters/id'}]
    get:
      operationId: listObstacle
      tags: [plans]
      summary: The cells that are proven impossible to serve together
      parameters:
        - $ref: '#/components/parameters/limit'
        - $ref: '#/components/parameters/offset'
      responses:
        '200': {description: OK, content: {application/json: {schema: {$ref: '#/components/schemas/NamePage'}}}}
        default: {$ref: '#/components/responses/Error'}
  /plans/{id}/blocking:
    parameters: [{$ref: '#/components/parameters/id'}]
    get:
      operationId: listBlocking
      tags: [plans]
      summary: Each cell's blocking. Empty unless the snapshot is in erlangs
      parameters:
        - $ref: '#/components/parameters/limit'
        - $ref: '#/components/parameters/offset'
      responses:
        '200': {description: OK, content: {application/json: {schema: {$ref: '#/components/schemas/CellBlockingPage'}}}}
        default: {$ref: '#/components/responses/Error'}
  /plans/{id}/worst-cells:
    parameters: [{$ref: '#/components/parameters/id'}]
    get:
      operationId: listWorstCells
      tags: [plans]
      summary: The cells with any interference, the worst first
      parameters:
        - $ref: '#/components/parameters/limit'
        - $ref: '#/components/parameters/offset'
      responses:
        '200': {description: OK, content: {application/json: {schema: {$ref: '#/components/schemas/CellInterferencePage'}}}}
        default: {$ref: '#/components/responses/Error'}
  /plans/{id}/worst-pairs:
    parameters: [{$ref: '#/components/parameters/id'}]
    get:
      operationId: listWorstPairs
      tags: [plans]
      summary: The pairs with any interference, the worst first
      parameters:
        - $ref: '#/components/parameters/limit'
        - $ref: '#/components/parameters/offset'
      responses:
        '200': {description: OK, content: {application/json: {schema: {$ref: '#/components/schemas/PairInterferencePage'}}}}
        default: {$ref: '#/components/responses/Error'}
  /plans/{id}/spectrum:
    parameters: [{$ref: '#/components/parameters/id'}]
    get:
      operationId: listSpectrum
      tags: [plans]
      summary: The use of each channel, band by band
      parameters:
        - {name: layer, in: query, schema: {type: string}, description: Keeps only the band that this layer is in}
        - $ref: '#/components/parameters/limit'
        - $ref: '#/components/parameters/offset'
      responses:
        '200': {description: OK, content: {application/json: {schema: {$ref: '#/components/schemas/ChannelUsePage'}}}}
        default: {$ref: '#/components/responses/Error'}
  /plans/{id}/availability:
    parameters: [{$ref: '#/components/parameters/id'}]
    get:
      operationId: listAvailability
      tags: [plans]
      summary: Which channels are free for a cell, and who blocks the others
      parameters:
        - $ref: '#/components/parameters/requiredCell'
        - $ref: '#/components/parameters/limit'
        - $ref: '#/components/parameters/offset'
      responses:
        '200': {description: OK, content: {application/json: {schema: {$ref: '#/components/schemas/ChannelOptionPage'}}}}
        default: {$ref: '#/components/responses/Error'}
  /plans/{id}/edit:
    parameters: [{$ref: '#/components/parameters/id'}]
    post:
      operationId: editPlan
      tags: [plans]
      summary: Unlock, move and lock channels, in that order, as a new plan
      requestBody: {required: true, content: {application/json: {schema: {$ref: '#/components/schemas/PlanEdit'}}}}
      responses:
        '201': {description: Stored, content: {application/json: {schema: {$ref: '#/components/schemas/Plan'}}}}
        default: {$ref: '#/components/responses/Error'}
  /plans/{id}/check-edit:
    parameters: [{$ref: '#/components/parameters/id'}]
    post:
      operationId: checkPlanEdit
      tags: [plans]
      summary: Say what an edit would give, and store nothing
      requestBody: {required: true, content: {application/json: {schema: {$ref: '#/components/schemas/PlanEdit'}}}}
      responses:
        '200': {description: OK, content: {application/json: {schema: {$ref: '#/components/schemas/EditCheck'}}}}
        default: {$ref: '#/components/responses/Error'}
  /plans/{id}/on-air:
    parameters: [{$ref: '#/components/parameters/id'}]
    post:
      operationId: putOnAir
      tags: [plans]
      summary: Make it the network's one plan on air
      responses:
        '200': {description: OK, content: {application/json: {schema: {$ref: '#/components/schemas/Plan'}}}}
        default: {$ref: '#/components/responses/Error'}
  /plans/{id}/off-air:
    parameters: [{$ref: '#/components/parameters/id'}]
    post:
      operationId: takeOffAir
      tags: [plans]
      summary: Take that mark off
      responses:
        '200': {description: OK, content: {application/json: {schema: {$ref: '#/components/schemas/Plan'}}}}
        default: {$ref: '#/components/responses/Error'}
  /plans/{id}/tradeoff:
    parameters: [{$ref: '#/components/parameters/id'}]
    get:
      operationId: getTradeoff
      tags: [plans]
      summary: Retunes against spectrum or interference. 404 until a run has made it
      parameters:
        - {name: against, in: query, schema: {type: string, enum: [spectrum, interference], default: spectrum}}
      responses:
        '200': {description: OK, content: {application/json: {schema: {oneOf: [{$ref: '#/components/schemas/Tradeoff'}, {$ref: '#/components/schemas/InterferenceTradeoff'}]}}}}
        default: {$ref: '#/components/responses/Error'}
    post:
      operationId: startTradeoff
      tags: [plans]
      summary: Queue a run for the tradeoff, or give the one under way
      requestBody: {required: true, content: {application/json: {schema: {$ref: '#/components/schemas/TradeoffRequest'}}}}
      responses:
        '202': {description: Queued, content: {application/json: {schema: {$ref: '#/components/schemas/Run'}}}}
        default: {$ref: '#/components/responses/Error'}
  /runs/{id}/pick:
    parameters: [{$ref: '#/components/parameters/id'}]
    post:
      operationId: pickPoint
      tags: [plans]
      summary: Store a point of the run's tradeoff against interference as a plan
      requestBody: {required: true, content: {application/json: {schema: {$ref: '#/components/schemas/PickRequest'}}}}
      responses:
        '200': {description: The point was stored before, content: {application/json: {schema: {$ref: '#/components/schemas/Plan'}}}}
        '201': {description: Stored, content: {application/json: {schema: {$ref: '#/components/schemas/Plan'}}}}
        default: {$ref: '#/components/responses/Error'}
  /rollout:
    get:
      operationId: orderWork
      tags: [plans]
      summary: The order of work between two plans, under the rules of the later one
      parameters:
        - $ref: '#/components/parameters/fromPlan'
        - $ref: '#/components/parameters/toPlan'
      responses:
        '200': {description: OK, content: {application/json: {schema: {$ref: '#/components/schemas/Rollout'}}}}
        default: {$ref: '#/components/responses/Error'}
  /diff:
    get:
      operationId: diffPlans
      tags: [plans]
      summary: Compare two plans, with the reason for each retune
      parameters:
        - $ref: '#/components/parameters/fromPlan'
        - $ref: '#/components/parameters/toPlan'
        - $ref: '#/components/parameters/limit'
        - $ref: '#/components/parameters/offset'
      responses:
        '200': {description: OK, content: {application/json: {schema: {$ref: '#/components/schemas/Diff'}}}}
        default: {$ref: '#/components/responses/Error'}
  /diff.csv:
    get:
      operationId: exportDiff
      tags: [plans]
      summary: The same as a work order
      parameters:
        - $ref: '#/components/parameters/form'
        - $ref: '#/components/parameters/fromPlan'
        - $ref: '#/components/parameters/toPlan'
      responses:
        '200': {description: OK, content: {text/csv: {}}}
        default: {$ref: '#/components/responses/Error'}
  /diff.xlsx:
    get:
      operationId: exportDiffWorkbook
      tags: [plans]
      summary: The work order as a workbook
      parameters:
        - $ref: '#/components/parameters/form'
        - $ref: '#/components/parameters/fromPlan'
        - $ref: '#/components/parameters/toPlan'
      responses:
        '200': {description: OK, content: {application/vnd.openxmlformats-officedocument.spreadsheetml.sheet: {}}}
        default: {$ref: '#/components/responses/Error'}
  /openapi.yaml:
    get:
      operationId: getDescription
      tags: [description]
      summary: This file
      responses:
        '200': {description: OK, content: {application/yaml: {}}}
        default: {$ref: '#/components/responses/Error'}
components:
  securitySchemes:
    token: {type: http, scheme: bearer, description: "From chanplan user token. Needed when the workbench has accounts"}
  parameters:
    id: {name: id, in: path, required: true, schema: {type: integer, format: int64}}
    limit: {name: limit, in: query, schema: {type: integer, minimum: 1, maximum: 10000, default: 100}}
    offset: {name: offset, in: query, schema: {type: integer, minimum: 0, default: 0}}
    name: {name: name, in: query, schema: {type: string}, description: Keeps only what has exactly this name}
    version: {name: version, in: query, schema: {type: integer}, description: The newest unless set}
    form: {name: form, in: query, schema: {type: string, enum: [long, wide], default: long}, description: "One row a channel, or one row a cell"}
    fromVersion: {name: from, in: query, schema: {type: integer}, description: "The version before to, or with from_id the newest, unless set"}
    toVersion: {name: to, in: query, schema: {type: integer}, description: The newest version unless set}
    fromID: {name: from_id, in: query, schema: {type: integer, format: int64}, description: Takes the from version of another of the same kind}
    fromPlan: {name: from, in: query, schema: {type: integer, format: int64}, description: The baseline of to unless set}
    toPlan: {name: to, in: query, required: true, schema: {type: integer, format: int64}}
    cell: {name: cell, in: query, schema: {type: string}, description: A cell's name}
    requiredCell: {name: cell, in: query, required: true, schema: {type: string}, description: A cell's name}
    channel: {name: channel, in: query, schema: {type: integer}, description: Keeps only the cells that have this channel}
    through: {name: through, in: query, schema: {type: integer, format: int64}, description: The plan at which the timeline ends}
  responses:
    Error:
      description: >-
        Nothing was stored. 400 unreadable JSON or query, 401 no valid token, 403 a write by a viewer or by a page of
        another site, or a foreign host name, 404 no such route or record,
        405 wrong method, 409 an outdated base_version or a name in use, 413 too large, 415 wrong Content-Type,
        422 wrong input, 500 our failure.
      content: {application/json: {schema: {$ref: '#/components/schemas/Error'}}}
  schemas:
    # Requests
    NewNetwork:
      type: object
      additionalProperties: false
      required: [name]
      properties:
        name: {type: string}
        input: {type: array, items: {type: string, format: binary}, description: "Any of the input's files, told apart by name or content"}
        cells: {type: string, format: binary}
        neighbors: {type: string, format: binary}
        separations: {type: string, format: binary}
        interference: {type: string, format: binary}
        demand: {type: string, format: binary}
        profile: {type: string, format: binary}
        profile_name: {type: string, description: The network's name unless set}
        snapshot: {type: string, description: The date unless set}
        date: {type: string, description: Year-month-day}
        column: {type: array, items: {type: string}, description: "FIELD=HEADING, as --column takes it"}
        where: {type: array, items: {type: string}, description: "COLUMN=VALUE or COLUMN!=VALUE, as --where takes it"}
        learn_profile: {type: string, enum: ['true', 'false'], description: "With no profile, store the one that the input's channels follow"}
        note: {type: string}
    Sources:
      type: object
      additionalProperties: false
      properties:
        input: {type: array, items: {type: string, format: binary}, description: "Any of the input's files, told apart by name or content"}
        cells: {type: string, format: binary}
        neighbors: {type: string, format: binary}
        separations: {type: string, format: binary}
        interference: {type: string, format: binary}
        demand: {type: string, format: binary}
        profile: {type: string, format: binary}
        baseline: {type: string, format: binary}
        column: {type: array, items: {type: string}, description: "FIELD=HEADING, as --column takes it"}
        where: {type: array, items: {type: string}, description: "COLUMN=VALUE or COLUMN!=VALUE, as --where takes it"}
    Import:
      type: object
      additionalProperties: false
      properties:
        input: {type: array, items: {type: string, format: binary}, description: "Any of the input's files, told apart by name or content"}
        cells: {type: string, format: binary}
        neighbors: {type: string, format: binary}
        separations: {type: string, format: binary}
        interference: {type: string, format: binary}
        demand: {type: string, format: binary}
        profile: {type: string, format: binary}
        profile_name: {type: string, description: The network's name unless set}
        snapshot: {type: string, description: The date unless set}
        date: {type: string, description: Year-month-day}
        column: {type: array, items: {type: string}, description: "FIELD=HEADING, as --column takes it"}
        where: {type: array, items: {type: string}, description: "COLUMN=VALUE or COLUMN!=VALUE, as --where takes it"}
        learn_profile: {type: string, enum: ['true', 'false'], description: "With no profile, store the one that the input's channels follow"}
        partial: {type: string, enum: ['true', 'false'], description: "Change only the cells that are named"}
        keep_pairs: {type: string, enum: ['true', 'false'], description: "Keep the stored neighbors, separations and interference where the input has none"}
        on_air: {type: string, enum: ['true', 'false'], description: "Put the input's channels on air even if another plan is"}
        note: {type: string}
    NetworkEdit:
      type: object
      additionalProperties: false
      required: [base_version]
      properties:
        base_version: {type: integer, description: The version that the change is based on. It must be the newest}
        note: {type: string}
        add_cells: {type: array, items: {$ref: '#/components/schemas/CellEdit'}}
        change_cells: {type: array, items: {$ref: '#/components/schemas/CellEdit'}}
        remove_cells: {type: array, items: {type: string}, description: With every row that names them}
        derive_neighbors: {type: boolean, description: Replaces the neighbors with those from the positions}
        add_neighbors: {type: array, items: {$ref: '#/components/schemas/NeighborEdit'}, description: In both directions}
        remove_neighbors: {type: array, items: {$ref: '#/components/schemas/NeighborEdit'}}
        set_separations: {type: array, items: {$ref: '#/components/schemas/SeparationEdit'}}
        remove_separations: {type: array, items: {$ref: '#/components/schemas/Pair'}}
    CellEdit:
      type: object
      additionalProperties: false
      required: [cell]
      properties:
        cell: {type: string}
        site: {type: string, nullable: true, description: Empty text removes it}
        layer: {type: string, nullable: true, description: "Empty text removes it. Where every cell has a layer, a new cell needs one"}
        x: {type: number, nullable: true, description: Metres}
        "y": {type: number, nullable: true}
        lat: {type: number, nullable: true, description: From -90 to 90}
        lon: {type: number, nullable: true, description: From -180 to 180}
        q: {type: number, nullable: true, description: Axial hexagon coordinate}
        r: {type: number, nullable: true}
        azimuth: {type: number, nullable: true, description: From -360 to 360. -30 is stored as 330}
        no_position: {type: boolean, description: Removes the position}
        no_azimuth: {type: boolean, description: Removes the azimuth}
        block: {type: string, description: A channel list}
        unblock: {type: string, description: A channel list}
    NeighborEdit:
      type: object
      additionalProperties: false
      required: [cell, neighbor]
      properties:
        cell: {type: string}
        neighbor: {type: string}
    Pair:
      type: object
      additionalProperties: false
      required: [cell, other]
      properties:
        cell: {type: string}
        other: {type: string}
    SeparationEdit:
      type: object
      additionalProperties: false
      required: [cell, other, separation]
      properties:
        cell: {type: string}
        other: {type: string}
        separation: {type: integer}
    Name:
      type: object
      additionalProperties: false
      required: [name]
      properties:
        name: {type: string}
    Restore:
      type: object
      additionalProperties: false
      required: [version, base_version]
      properties:
        version: {type: integer}
        base_version: {type: integer, description: The version that the change is based on. It must be the newest}
        note: {type: string}
    SnapshotEdit:
      type: object
      additionalProperties: false
      required: [base_version]
      properties:
        base_version: {type: integer, description: The version that the change is based on. It must be the newest}
        note: {type: string}
        cells: {type: array, items: {$ref: '#/components/schemas/DemandEdit'}, description: Other cells keep their demand}
        date: {type: string}
    DemandEdit:
      type: object
      additionalProperties: false
      required: [cell]
      properties:
        cell: {type: string}
        demand: {type: integer, nullable: true, description: For a snapshot in channels}
        erlangs: {type: number, nullable: true, description: For a snapshot in erlangs}
    Derive:
      type: object
      additionalProperties: false
      required: [name, percent]
      properties:
        name: {type: string}
        percent: {type: number, description: Negative shrinks}
        cells: {type: array, items: {type: string}, description: "Cells, sites or prefixes that end in *. All unless set"}
        rounding: {type: string, enum: [total, nearest, up], description: "total, the default, makes the sum grow by the percentage"}
        version: {type: integer, nullable: true, description: The newest unless set}
        date: {type: string}
        note: {type: string}
    NewProfile:
      type: object
      additionalProperties: false
      required: [name, toml]
      properties:
        name: {type: string}
        toml: {type: string, description: The text of profile.toml}
        note: {type: string}
    ProfileEdit:
      type: object
      additionalProperties: false
      required: [base_version, toml]
      properties:
        base_version: {type: integer, description: The version that the change is based on. It must be the newest}
        note: {type: string}
        toml: {type: string, description: The text of profile.toml}
    RunRequest:
      type: object
      additionalProperties: false
      properties:
        snapshot: {type: string, description: "NAME, or NAME@3 for its third version. Required, except by plan-all"}
        profile: {type: string, description: Likewise. The one last used with the network unless set}
        network_version: {type: integer, nullable: true, description: The newest unless set}
        baseline: {type: integer, format: int64, nullable: true, description: "The plan on air unless set, else the newest that was not interrupted, preferring one that leaves no cell without channels"}
        fresh: {type: boolean, description: Takes no baseline}
        never_retune: {type: boolean, description: Chooses an algorithm whose plan never needs retuning}
        options: {$ref: '#/components/schemas/RunOptions'}
        note: {type: string}
    RunOptions:
      type: object
      additionalProperties: false
      properties:
        time: {type: number, nullable: true, description: Seconds. 10 unless this or steps is set}
        steps: {type: integer, format: int64, nullable: true, description: A repeatable work budget}
        stop_at: {type: number, nullable: true}
        seed: {type: integer}
        threads: {type: integer, description: "0 is one a core"}
        max_retunes: {type: integer, nullable: true, description: Makes retunes a budget}
        algorithm: {type: string, nullable: true, description: "One construction alone, with no search"}
        channels: {type: string, nullable: true, description: A channel list that replaces the profile's}
        uniform_demand: {type: integer, nullable: true, description: Replaces the snapshot's demand in every cell}
        scope: {type: string, nullable: true, description: "The cells that may change. Each line is COLUMN=VALUE[,VALUE], or names of cells and sites"}
        rings: {type: integer, nullable: true, description: Cells up to so many hops from the scope may be retuned too}
        keep_violations: {type: boolean, nullable: true, description: Channels that are too close in the baseline may both stay}
    TradeoffRequest:
      type: object
      additionalProperties: false
      properties:
        time: {type: number, nullable: true, description: Seconds for all the points. 10 unless set}
        against: {type: string, enum: [spectrum, interference], default: spectrum}
    PickRequest:
      type: object
      additionalProperties: false
      required: [retunes]
      properties:
        retunes: {type: integer, description: Those of the point}
    PlanImport:
      type: object
      additionalProperties: false
      required: [plan, snapshot]
      properties:
        plan: {type: string, format: binary}
        snapshot: {type: string}
        profile: {type: string}
        column: {type: array, items: {type: string}, description: "FIELD=HEADING, as --column takes it"}
        partial: {type: string, enum: ['true', 'false'], description: "Change only the cells that are named"}
        note: {type: string}
    PlanEdit:
      type: object
      additionalProperties: false
      properties:
        unlock: {type: array, items: {$ref: '#/components/schemas/Lock'}}
        moves: {type: array, items: {$ref: '#/components/schemas/Move'}}
        lock: {type: array, items: {$ref: '#/components/schemas/Lock'}}
        note: {type: string}
    Lock:
      type: object
      additionalProperties: false
      required: [cell, channel]
      properties:
        cell: {type: string}
        channel: {type: integer}
    Move:
      type: object
      additionalProperties: false
      required: [cell]
      properties:
        cell: {type: string}
        from: {type: integer, nullable: true, description: "Left out, an unmet channel is served"}
        to: {type: integer, nullable: true, description: "Left out, the channel becomes unmet"}
    # Answers. A page's total counts all pages, and next is the path of the next one.
    Error:
      type: object
      required: [error]
      properties:
        error: {$ref: '#/components/schemas/Problem'}
    Problem:
      type: object
      required: [code, message, field]
      properties:
        code: {type: string, description: "malformed, unauthorized, forbidden, not_found, method_not_allowed, conflict, too_large, unsupported_media_type, invalid, unavailable or internal"}
        message: {type: string, description: For people. Its wording can change}
        field: {type: string, nullable: true, description: "The parameter, part or key at fault, such as options.time or add_cells.0.block"}
    Network:
      type: object
      required: [id, name, created_at, archived, newest, profile_id, on_air_plan, newest_plan, snapshots, plans]
      properties:
        id: {type: integer, format: int64}
        name: {type: string}
        created_at: {type: string, format: date-time}
        archived: {type: boolean}
        newest: {$ref: '#/components/schemas/NetworkVersion'}
        profile_id: {type: integer, format: int64, description: The profile last imported or used with it}
        on_air_plan: {type: integer, format: int64, nullable: true}
        newest_plan: {type: integer, format: int64, nullable: true}
        snapshots: {type: integer}
        plans: {type: integer}
    NetworkVersion:
      type: object
      required: [id, name, version, created_at, note, author, coordinates, neighbors_derived, cells, sites, neighbors, separations, interference]
      properties:
        id: {type: integer, format: int64, description: The network's id}
        name: {type: string}
        version: {type: integer}
        created_at: {type: string, format: date-time}
        note: {type: string}
        author: {type: string, nullable: true}
        coordinates: {type: string, enum: [none, xy, latlon, qr]}
        neighbors_derived: {type: boolean, description: Whether the neighbors follow the positions}
        cells: {type: integer}
        sites: {type: integer}
        neighbors: {type: integer}
        separations: {type: integer}
        interference: {type: integer}
    Cell:
      type: object
      required: [cell, site, layer, x, "y", lat, lon, q, r, azimuth, blocked, tags]
      properties:
        cell: {type: string}
        site: {type: string, nullable: true}
        layer: {type: string, nullable: true}
        x: {type: number, nullable: true, description: Metres}
        "y": {type: number, nullable: true}
        lat: {type: number, nullable: true}
        lon: {type: number, nullable: true}
        q: {type: number, nullable: true, description: Axial hexagon coordinate}
        r: {type: number, nullable: true}
        azimuth: {type: number, nullable: true, description: Degrees clockwise from north}
        blocked: {type: string, description: A channel list}
        tags: {type: object, additionalProperties: {type: string}, description: "The other columns of the table of cells, in their order, without blank values"}
    Neighbor:
      type: object
      required: [cell, neighbor]
      properties:
        cell: {type: string}
        neighbor: {type: string}
    Separation:
      type: object
      required: [cell, other, separation, at_least]
      properties:
        cell: {type: string}
        other: {type: string}
        separation: {type: integer}
        at_least: {type: boolean, description: "Whether it adds to the pair's other rules, and does not replace them"}
    Interference:
      type: object
      required: [cell, other, co, adjacent]
      properties:
        cell: {type: string}
        other: {type: string}
        co: {type: number}
        adjacent: {type: number}
    Imported:
      type: object
      required: [network, profile, snapshot, snapshots, plan, stored, warnings]
      properties:
        network: {allOf: [{$ref: '#/components/schemas/NetworkVersion'}], nullable: true}
        profile: {allOf: [{$ref: '#/components/schemas/Profile'}], nullable: true}
        snapshot: {allOf: [{$ref: '#/components/schemas/Snapshot'}], nullable: true}
        snapshots: {type: array, items: {$ref: '#/components/schemas/Snapshot'}, description: "One for each date of the demand table, of which snapshot is the last"}
        plan: {allOf: [{$ref: '#/components/schemas/Plan'}], nullable: true, description: The channels that the input lists}
        stored: {type: array, items: {type: string, enum: [network, profile, snapshot, plan]}, description: The parts that are new or got a new version}
        warnings: {type: array, items: {type: string}}
    Reading:
      type: object
      required: [tables, network, warnings, problem]
      properties:
        tables: {type: array, items: {$ref: '#/components/schemas/TableReading'}}
        network: {allOf: [{$ref: '#/components/schemas/Contents'}], nullable: true}
        warnings: {type: array, items: {type: string}}
        problem: {type: string, nullable: true, description: Why the input cannot be read}
    TableReading:
      type: object
      required: [name, file, sheet, rows, columns]
      properties:
        name: {type: string, enum: [cells, neighbors, separations, interference, demand, plan]}
        file: {type: string}
        sheet: {type: string, nullable: true}
        rows: {type: integer}
        columns:
          type: array
          items:
            type: object
            required: [heading, field, tag, looks_like_channels, example, why]
            properties:
              heading: {type: string}
              field: {type: string, nullable: true}
              tag: {type: string, nullable: true, description: The tag that it is kept as}
              looks_like_channels: {type: boolean, description: "It is not read, and may hold channels on air"}
              example: {type: string, description: Its first value}
              why: {type: string}
    Contents:
      type: object
      required: [cells, sites, positions, neighbors, neighbors_derived, demand, demand_unit, channels, layers]
      properties:
        cells: {type: integer}
        sites: {type: integer}
        positions: {type: integer, description: The cells that have one}
        neighbors: {type: integer}
        neighbors_derived: {type: boolean}
        demand: {type: number}
        demand_unit: {type: string, enum: [channels, erlangs]}
        channels: {type: integer, description: On air}
        layers:
          type: array
          items:
            type: object
            required: [name, cells, channels]
            properties:
              name: {type: string}
              cells: {type: integer}
              channels: {type: integer}
    LearnedProfile:
      type: object
      required: [toml, warnings]
      properties:
        toml: {type: string, description: "The profile, with its evidence in comments"}
        warnings: {type: array, items: {type: string}}
    Snapshot:
      type: object
      required: [id, name, version, created_at, note, author, network_id, date, unit, cells, demand]
      properties:
        id: {type: integer, format: int64}
        name: {type: string}
        version: {type: integer}
        created_at: {type: string, format: date-time}
        note: {type: string}
        author: {type: string, nullable: true}
        network_id: {type: integer, format: int64}
        date: {type: string}
        unit: {type: string, enum: [channels, erlangs]}
        cells: {type: integer}
        demand: {type: number, description: "The total, in the unit"}
    Demand:
      type: object
      required: [cell, demand, erlangs]
      properties:
        cell: {type: string}
        demand: {type: integer, nullable: true}
        erlangs: {type: number, nullable: true}
    Profile:
      type: object
      required: [id, name, version, created_at, note, author]
      properties:
        id: {type: integer, format: int64}
        name: {type: string}
        version: {type: integer}
        created_at: {type: string, format: date-time}
        note: {type: string}
        author: {type: string, nullable: true}
        layers: {type: array, items: {$ref: '#/components/schemas/ProfileLayer'}, description: "Only from getProfile. They are written as TOML, like every rule"}
    ProfileLayer:
      type: object
      required: [name, band, channels]
      properties:
        name: {type: string}
        band: {type: string, nullable: true, description: Null with a raster or with bare numbers}
        channels: {type: string, nullable: true, description: "What its cells may use, as in 1-12, 20. Null if that is unlimited"}
    Difference:
      type: object
      required: [kind, property, cell, other, cells, old, new]
      properties:
        kind: {type: string, enum: [added, removed, changed]}
        property: {type: string, description: "In words, as old and new are"}
        cell: {type: string, nullable: true}
        other: {type: string, nullable: true}
        cells: {type: integer, nullable: true, description: "For a layer or tag that changed in many cells, how many. Old and new are then some of the values"}
        old: {type: string, nullable: true}
        new: {type: string, nullable: true}
    Ref:
      type: object
      required: [id, name, version, newest_version]
      properties:
        id: {type: integer, format: int64}
        name: {type: string}
        version: {type: integer}
        newest_version: {type: integer, description: Above version once it has moved on}
    Options:
      type: object
      required: [time, steps, stop_at, seed, threads, max_retunes, algorithm, channels, uniform_demand, scope, rings, keep_violations]
      properties:
        time: {type: number, nullable: true}
        steps: {type: integer, format: int64, nullable: true}
        stop_at: {type: number, nullable: true}
        seed: {type: integer}
        threads: {type: integer}
        max_retunes: {type: integer, nullable: true}
        algorithm: {type: string, nullable: true}
        channels: {type: string, nullable: true}
        uniform_demand: {type: integer, nullable: true}
        scope: {type: string, nullable: true}
        rings: {type: integer, nullable: true}
        keep_violations: {type: boolean, nullable: true}
    Run:
      type: object
      required: [id, state, stopping, held_up, plan, reason, after_run, tradeoff_of, against, network, profile, snapshot, baseline, options, created_at, note, author, started_at, finished_at]
      properties:
        id: {type: integer, format: int64}
        state: {type: string, enum: [queued, running, done, failed, cancelled]}
        stopping: {type: boolean, description: "Asked to end, and still running"}
        held_up: {type: string, nullable: true, description: "Why it cannot get on just now, such as a full disk. It keeps trying"}
        plan: {type: integer, format: int64, nullable: true, description: The plan that it made}
        reason: {type: string, nullable: true, description: "Why it failed, or was cancelled unasked"}
        after_run: {type: integer, format: int64, nullable: true, description: The run whose plan becomes its baseline}
        tradeoff_of: {type: integer, format: int64, nullable: true, description: The plan whose tradeoff it makes in place of a plan}
        against: {type: string, enum: [spectrum, interference, null], nullable: true, description: Set with tradeoff_of}
        network: {$ref: '#/components/schemas/Ref'}
        profile: {$ref: '#/components/schemas/Ref'}
        snapshot: {$ref: '#/components/schemas/Ref'}
        baseline: {type: integer, format: int64, nullable: true, description: The baseline plan}
        options: {$ref: '#/components/schemas/Options'}
        created_at: {type: string, format: date-time}
        note: {type: string}
        author: {type: string, nullable: true}
        started_at: {type: string, format: date-time, nullable: true}
        finished_at: {type: string, format: date-time, nullable: true}
    RunChain:
      type: object
      required: [runs]
      properties:
        runs: {type: array, items: {$ref: '#/components/schemas/Run'}}
    Progress:
      type: object
      required: [seconds, unmet, span, span_bound, retunes, retunes_bound, interference]
      properties:
        seconds: {type: number}
        interference: {type: number, nullable: true, description: Null without interference data}
        unmet: {type: integer}
        span: {type: integer}
        span_bound: {type: integer, description: About plans that meet demand}
        retunes: {type: integer, nullable: true}
        retunes_bound: {type: integer, nullable: true}
    Plan:
      type: object
      required: [id, status, unmet, span, dark, lost, inherited, span_bound, retunes, retunes_bound, released, interference, algorithm, seconds, warnings, reason, extra_channels, in_the_way, interrupted, on_air, imported, parent, violations, assigned, network, profile, snapshot, baseline, options, created_at, note, author]
      properties:
        id: {type: integer, format: int64}
        status: {type: string, enum: [optimal, feasible, infeasible, partial, null], nullable: true, description: Null for a plan with a violation that its options do not let stay}
        unmet: {type: integer}
        span: {type: integer}
        dark: {type: integer, description: "Cells that need a channel and get none. With a baseline, only those that hold one in it"}
        lost: {type: integer, description: "Channels of the baseline that go off air though still needed, and are not replaced"}
        inherited: {type: integer, description: Violations that the baseline has too}
        span_bound: {type: integer, nullable: true}
        retunes: {type: integer, nullable: true}
        retunes_bound: {type: integer, nullable: true}
        released: {type: integer, nullable: true, description: Channels of the baseline that go off air because demand fell or the cell is gone}
        interference: {type: number, nullable: true}
        algorithm: {type: string}
        seconds: {type: number}
        warnings: {type: array, items: {type: string}}
        reason: {type: string, nullable: true, description: Why demand is not met}
        extra_channels: {type: array, items: {$ref: '#/components/schemas/ExtraChannels'}, description: "What would meet demand, for each band in which that was found"}
        in_the_way: {type: array, items: {type: string}, description: Cells outside the scope that keep its demand from being met}
        interrupted: {type: boolean, description: "A signal stopped its run, so it is no default baseline"}
        on_air: {type: boolean}
        imported: {type: boolean}
        parent: {type: integer, format: int64, nullable: true, description: The plan that was changed by hand to make it}
        violations: {type: integer, description: The inherited ones included}
        assigned: {type: integer, description: Channels over all cells}
        network: {$ref: '#/components/schemas/Ref'}
        profile: {$ref: '#/components/schemas/Ref'}
        snapshot: {$ref: '#/components/schemas/Ref'}
        baseline: {type: integer, format: int64, nullable: true, description: The baseline plan}
        options: {$ref: '#/components/schemas/Options'}
        created_at: {type: string, format: date-time}
        note: {type: string}
        author: {type: string, nullable: true}
    ExtraChannels:
      type: object
      required: [count, fewest, cells]
      properties:
        count: {type: integer, description: So many more channels at the top of the band would meet its demand}
        fewest: {type: boolean, description: It is proven that fewer would not}
        cells: {type: array, items: {type: string}, description: They would take the extra channels}
    PlanCell:
      type: object
      required: [cell, channels, control, locked, unmet, layer]
      properties:
        cell: {type: string}
        channels: {type: array, items: {type: integer}}
        control: {type: integer, nullable: true, description: "The control channel, in a plan with roles"}
        locked: {type: array, items: {type: integer}}
        unmet: {type: integer}
        layer: {type: string, nullable: true}
    Bound:
      type: object
      required: [method, value, cells, explanation]
      properties:
        method: {type: string}
        value: {type: integer}
        cells: {type: array, items: {type: string}, description: They need that span even with no other cell present}
        explanation: {type: string}
    Violation:
      type: object
      required: [cell, other, rule, channel, other_channel, required, message, inherited]
      properties:
        cell: {type: string}
        other: {type: string}
        rule: {type: string}
        channel: {type: integer}
        other_channel: {type: integer}
        required: {type: integer}
        message: {type: string}
        inherited: {type: boolean, description: The plan and its baseline both have it}
    CellBlocking:
      type: object
      required: [cell, erlangs, channels, circuits, blocking, target]
      properties:
        cell: {type: string}
        erlangs: {type: number}
        channels: {type: integer, description: How many the plan gives it}
        circuits: {type: integer}
        blocking: {type: number, description: "The share of calls that is lost, from 0 to 1"}
        target: {type: number, description: "The most that the profile, or the cell's layer, allows"}
    CellInterference:
      type: object
      required: [cell, total]
      properties:
        cell: {type: string}
        total: {type: number, description: "Caused and suffered, so each pair counts for two cells"}
    PairInterference:
      type: object
      required: [cell, other, co, adjacent, total]
      properties:
        cell: {type: string}
        other: {type: string}
        co: {type: number}
        adjacent: {type: number}
        total: {type: number, description: In both directions}
    ChannelUse:
      type: object
      required: [channel, cells, locked, in_band, uplink_hz, downlink_hz, layers]
      properties:
        channel: {type: integer}
        cells: {type: integer, description: How many have it}
        locked: {type: integer, description: How many lock it}
        in_band: {type: boolean}
        uplink_hz: {type: integer, format: int64, nullable: true, description: Null without a band or raster}
        downlink_hz: {type: integer, format: int64, nullable: true}
        layers: {type: array, items: {type: string}, description: Those of the channel's band. Empty under a profile without layers}
    ChannelOption:
      type: object
      required: [channel, state, blockers]
      properties:
        channel: {type: integer}
        state: {type: string, enum: [held, free, in_place, blocked], description: in_place is free in place of one of the cell's own channels}
        blockers: {type: array, items: {$ref: '#/components/schemas/Blocker'}}
    Blocker:
      type: object
      required: [cell, channel, rule, required]
      properties:
        cell: {type: string}
        channel: {type: integer}
        rule: {type: string}
        required: {type: integer}
    EditCheck:
      type: object
      required: [allowed, conflicts, unmet, span, dark, lost, inherited, interference]
      properties:
        allowed: {type: boolean}
        conflicts: {type: array, items: {$ref: '#/components/schemas/Violation'}, description: The rules that the edit breaks}
        unmet: {type: integer}
        span: {type: integer}
        dark: {type: integer}
        lost: {type: integer}
        inherited: {type: integer}
        interference: {type: number, nullable: true}
    Diff:
      type: object
      required: [from, to, kept, retuned, added, released, interference_before, interference_after, cells, total, next]
      properties:
        interference_before: {type: number, nullable: true, description: "Each plan's own, on its version of the network"}
        interference_after: {type: number, nullable: true}
        from: {type: integer, format: int64}
        to: {type: integer, format: int64}
        kept: {type: integer}
        retuned: {type: integer}
        added: {type: integer}
        released: {type: integer}
        cells: {type: array, items: {$ref: '#/components/schemas/CellDiff'}, description: One page of the cells that changed}
        total: {type: integer, description: How many there are on all pages}
        next: {type: string, nullable: true, description: The path of the next page}
    Counts:
      type: object
      required: [kept, retuned, added, released]
      properties:
        kept: {type: integer}
        retuned: {type: integer}
        added: {type: integer}
        released: {type: integer}
    CellDiff:
      type: object
      required: [cell, kept, retuned, added, released, old_demand, new_demand, old, new, kept_channels, lost_channels, gained_channels, control_changed, reasons]
      properties:
        cell: {type: string}
        kept: {type: integer}
        retuned: {type: integer}
        added: {type: integer}
        released: {type: integer}
        old_demand: {type: integer}
        new_demand: {type: integer}
        old: {type: array, items: {type: integer}}
        new: {type: array, items: {type: integer}}
        kept_channels: {type: array, items: {type: integer}}
        lost_channels: {type: array, items: {type: integer}}
        gained_channels: {type: array, items: {type: integer}}
        control_changed: {type: boolean}
        reasons: {type: array, items: {$ref: '#/components/schemas/Retune'}}
    Retune:
      type: object
      required: [cell, channel, new_channel, kind, in_the_way, root, message]
      properties:
        cell: {type: string}
        channel: {type: integer}
        new_channel: {type: integer, nullable: true, description: Null if the cell is left short}
        kind: {type: string}
        in_the_way: {allOf: [{$ref: '#/components/schemas/Blocker'}], nullable: true}
        root: {allOf: [{$ref: '#/components/schemas/CellChannel'}], nullable: true, description: The added channel that a chain of retunes leads back to}
        message: {type: string}
    CellChannel:
      type: object
      required: [cell, channel]
      properties:
        cell: {type: string}
        channel: {type: integer}
    Stage:
      type: object
      required: [snapshot, plan, from, change, cell]
      properties:
        snapshot: {$ref: '#/components/schemas/Snapshot'}
        plan: {allOf: [{$ref: '#/components/schemas/Plan'}], nullable: true}
        from: {type: integer, format: int64, nullable: true, description: The plan that the change is counted from}
        change: {allOf: [{$ref: '#/components/schemas/Counts'}], nullable: true}
        cell: {allOf: [{$ref: '#/components/schemas/CellDiff'}], nullable: true, description: "The cell that the query names, without reasons"}
    Tradeoff:
      type: object
      required: [run, points, profile_top, profile_too_narrow, warnings]
      properties:
        run: {type: integer, format: int64, description: The run that made it}
        points: {type: array, items: {$ref: '#/components/schemas/TradeoffPoint'}}
        profile_top: {type: integer, nullable: true}
        profile_too_narrow: {type: boolean}
        warnings: {type: array, items: {type: string}}
    TradeoffPoint:
      type: object
      required: [highest_channel, retunes, retunes_bound, unmet]
      properties:
        highest_channel: {type: integer}
        retunes: {type: integer}
        retunes_bound: {type: integer}
        unmet: {type: integer}
    InterferenceTradeoff:
      type: object
      required: [run, points, warnings]
      properties:
        run: {type: integer, format: int64, description: The run that made it}
        points: {type: array, minItems: 1, items: {$ref: '#/components/schemas/InterferencePoint'}, description: "From the fewest retunes up, each with less interference"}
        warnings: {type: array, items: {type: string}}
    InterferencePoint:
      type: object
      required: [retunes, interference, unmet, status, plan]
      properties:
        retunes: {type: integer}
        interference: {type: number}
        unmet: {type: integer}
        status: {type: string, enum: [optimal, feasible, infeasible, partial], description: As of a run with the retunes as its budget}
        plan: {type: integer, format: int64, nullable: true, description: The plan that it has been stored as}
    Rollout:
      type: object
      required: [from, to, steps, waves, warnings]
      properties:
        from: {type: integer, format: int64}
        to: {type: integer, format: int64}
        steps: {type: array, items: {type: array, items: {type: string}}, description: The cells that change at the same moment}
        waves: {type: array, items: {type: array, items: {type: integer}}, description: "Indexes into steps, from 0. Those of a wave may be done in any order"}
        warnings: {type: array, items: {type: string}}
    SavedNetwork:
      type: object
      required: [newest, stored, warnings]
      properties:
        newest: {$ref: '#/components/schemas/NetworkVersion'}
        stored: {type: boolean, description: False if nothing differed}
        warnings: {type: array, items: {type: string}}
    SavedSnapshot:
      type: object
      required: [newest, stored, warnings]
      properties:
        newest: {$ref: '#/components/schemas/Snapshot'}
        stored: {type: boolean, description: False if nothing differed}
        warnings: {type: array, items: {type: string}}
    SavedProfile:
      type: object
      required: [newest, stored, warnings]
      properties:
        newest: {$ref: '#/components/schemas/Profile'}
        stored: {type: boolean, description: False if nothing differed}
        warnings: {type: array, items: {type: string}}
    NetworkPage:
      type: object
      required: [items, total, next]
      properties:
        items: {type: array, items: {$ref: '#/components/schemas/Network'}}
        total: {type: integer}
        next: {type: string, nullable: true}
    CellPage:
      type: object
      required: [items, total, next]
      properties:
        items: {type: array, items: {$ref: '#/components/schemas/Cell'}}
        total: {type: integer}
        next: {type: string, nullable: true}
    NeighborPage:
      type: object
      required: [items, total, next]
      properties:
        items: {type: array, items: {$ref: '#/components/schemas/Neighbor'}}
        total: {type: integer}
        next: {type: string, nullable: true}
    SeparationPage:
      type: object
      required: [items, total, next]
      properties:
        items: {type: array, items: {$ref: '#/components/schemas/Separation'}}
        total: {type: integer}
        next: {type: string, nullable: true}
    InterferencePage:
      type: object
      required: [items, total, next]
      properties:
        items: {type: array, items: {$ref: '#/components/schemas/Interference'}}
        total: {type: integer}
        next: {type: string, nullable: true}
    NetworkVersionPage:
      type: object
      required: [items, total, next]
      properties:
        items: {type: array, items: {$ref: '#/components/schemas/NetworkVersion'}}
        total: {type: integer}
        next: {type: string, nullable: true}
    DifferencePage:
      type: object
      required: [items, total, next]
      properties:
        items: {type: array, items: {$ref: '#/components/schemas/Difference'}}
        total: {type: integer}
        next: {type: string, nullable: true}
    SnapshotPage:
      type: object
      required: [items, total, next]
      properties:
        items: {type: array, items: {$ref: '#/components/schemas/Snapshot'}}
        total: {type: integer}
        next: {type: string, nullable: true}
    DemandPage:
      type: object
      required: [items, total, next]
      properties:
        items: {type: array, items: {$ref: '#/components/schemas/Demand'}}
        total: {type: integer}
        next: {type: string, nullable: true}
    ProfilePage:
      type: object
      required: [items, total, next]
      properties:
        items: {type: array, items: {$ref: '#/components/schemas/Profile'}}
        total: {type: integer}
        next: {type: string, nullable: true}
    RunPage:
      type: object
      required: [items, total, next]
      properties:
        items: {type: array, items: {$ref: '#/components/schemas/Run'}}
        total: {type: integer}
        next: {type: string, nullable: true}
    ProgressPage:
      type: object
      required: [items, total, next]
      properties:
        items: {type: array, items: {$ref: '#/components/schemas/Progress'}}
        total: {type: integer}
        next: {type: string, nullable: true}
    PlanPage:
      type: object
      required: [items, total, next]
      properties:
        items: {type: array, items: {$ref: '#/components/schemas/Plan'}}
        total: {type: integer}
        next: {type: string, nullable: true}
    StagePage:
      type: object
      required: [items, total, next]
      properties:
        items: {type: array, items: {$ref: '#/components/schemas/Stage'}}
        total: {type: integer}
        next: {type: string, nullable: true}
    PlanCellPage:
      type: object
      required: [items, total, next]
      properties:
        items: {type: array, items: {$ref: '#/components/schemas/PlanCell'}}
        total: {type: integer}
        next: {type: string, nullable: true}
    BoundPage:
      type: object
      required: [items, total, next]
      properties:
        items: {type: array, items: {$ref: '#/components/schemas/Bound'}}
        total: {type: integer}
        next: {type: string, nullable: true}
    ViolationPage:
      type: object
      required: [items, total, next]
      properties:
        items: {type: array, items: {$ref: '#/components/schemas/Violation'}}
        total: {type: integer}
        next: {type: string, nullable: true}
    NamePage:
      type: object
      required: [items, total, next]
      properties:
        items: {type: array, items: {type: string}}
        total: {type: integer}
        next: {type: string, nullable: true}
    ChannelUsePage:
      type: object
      required: [items, total, next]
      properties:
        items: {type: array, items: {$ref: '#/components/schemas/ChannelUse'}}
        total: {type: integer}
        next: {type: string, nullable: true}
    ChannelOptionPage:
      type: object
      required: [items, total, next]
      properties:
        items: {type: array, items: {$ref: '#/components/schemas/ChannelOption'}}
        total: {type: integer}
        next: {type: string, nullable: true}
    CellBlockingPage:
      type: object
      required: [items, total, next]
      properties:
        items: {type: array, items: {$ref: '#/components/schemas/CellBlocking'}}
        total: {type: integer}
        next: {type: string, nullable: true}
    CellInterferencePage:
      type: object
      required: [items, total, next]
      properties:
        items: {type: array, items: {$ref: '#/components/schemas/CellInterference'}}
        total: {type: integer}
        next: {type: string, nullable: true}
    PairInterferencePage:
      type: object
      required: [items, total, next]
      properties:
        items: {type: array, items: {$ref: '#/components/schemas/PairInterference'}}
        total: {type: integer}
        next: {type: string, nullable: true}
