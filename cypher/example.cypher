// A small citation graph, and a fit of it. The papers are invented.
// `field` is there to score the result; the fit never reads it.
UNWIND [
  ['Adaptive join ordering', 'databases', 'SIGMOD', 2014, ['join', 'query'],
    'We reorder the joins of a running query as the database learns the sizes of its tables.'],
  ['Learned range indexes', 'databases', 'SIGMOD', 2012, ['index', 'storage'],
    'A small model replaces the inner pages of an index and speeds up range queries on disk.'],
  ['Lock-free transactions', 'databases', 'SIGMOD', 2020, ['transaction', 'storage'],
    'The database commits transactions without locks and still keeps its tables consistent.'],
  ['Column stores revisited', 'databases', 'SIGMOD', 2021, ['storage', 'query'],
    'We measure how column storage on disk changes the cost of a query over wide tables.'],
  ['Worst-case optimal joins', 'databases', 'SIGMOD', 2020, ['join', 'query', 'index'],
    'A join over many tables uses an index on each and bounds the cost of the query.'],
  ['Snapshot isolation at scale', 'databases', 'SIGMOD', 2013, ['transaction', 'query'],
    'Each query reads a snapshot of the database while other transactions commit.'],
  ['Write-optimised trees', 'databases', 'SIGMOD', 2013, ['index', 'storage', 'transaction'],
    'An index that buffers its writes lets transactions commit with less work on disk.'],
  ['Cardinality estimation', 'databases', 'SIGMOD', 2020, ['query', 'join'],
    'Samples of the tables tell the database how many rows a join will give to a query.'],
  ['Edges from a single image', 'vision', 'ICCV', 2021, ['image', 'segmentation'],
    'We trace the edges of objects in an image from the contrast between nearby pixels.'],
  ['Real-time object detection', 'vision', 'ICCV', 2015, ['detection', 'image'],
    'One pass over the pixels of an image finds and names the objects in a scene.'],
  ['Depth from two cameras', 'vision', 'CVPR', 2021, ['depth', 'camera'],
    'Two cameras that view the same scene give a depth for the pixels of each image.'],
  ['Segmenting street scenes', 'vision', 'CVPR', 2021, ['segmentation', 'camera', 'image'],
    'A camera on a car splits each image of a scene into road, people and other objects.'],
  ['Tracking through occlusion', 'vision', 'CVPR', 2012, ['detection', 'camera'],
    'We follow objects across the frames of a camera while the scene hides them.'],
  ['Calibration without targets', 'vision', 'CVPR', 2012, ['camera', 'depth'],
    'Straight edges in a scene are enough to calibrate a camera and recover depth.'],
  ['Small object detection', 'vision', 'CVPR', 2014, ['detection', 'image', 'segmentation'],
    'Objects that cover only a few pixels of an image are found from the scene around them.'],
  ['Dense depth completion', 'vision', 'ICCV', 2014, ['depth', 'image'],
    'Sparse depth readings are spread to all the pixels of an image along its edges.'],
  ['Timing attacks on ciphers', 'security', 'CCS', 2021, ['attack', 'encryption'],
    'An attacker recovers secret keys by timing how long the encryption of a message takes.'],
  ['A verified handshake', 'security', 'NDSS', 2022, ['protocol', 'encryption'],
    'We prove that a protocol keeps its keys secret from an attacker on the network.'],
  ['Private contact discovery', 'security', 'NDSS', 2021, ['privacy', 'protocol'],
    'A protocol matches contacts under encryption and keeps every address secret.'],
  ['Malware in updates', 'security', 'CCS', 2015, ['malware', 'attack'],
    'An attacker with stolen keys sends malware to a whole network as a signed update.'],
  ['Forward-secure messaging', 'security', 'NDSS', 2020, ['encryption', 'privacy', 'protocol'],
    'The protocol renews its keys with each message, so an attacker cannot read old ones.'],
  ['Traffic analysis', 'security', 'CCS', 2021, ['privacy', 'attack'],
    'The size of each message on a network tells an attacker what encryption should hide.'],
  ['Detecting ransomware', 'security', 'NDSS', 2015, ['malware', 'encryption'],
    'We stop malware when it starts the encryption of files and recover its secret keys.'],
  ['Downgrade attacks', 'security', 'CCS', 2020, ['attack', 'protocol'],
    'An attacker on the network talks a protocol into using weak keys for encryption.']
] AS row
CREATE (paper:Paper {title: row[0], field: row[1], venue: row[2], year: row[3], keywords: row[4], abstract: row[5]})
WITH collect(paper) AS papers
// Citing paper, cited paper, number of mentions.
UNWIND [
  [1, 0, 3.0], [2, 1, 2.0], [3, 0, 3.0], [3, 1, 3.0], [4, 0, 2.0], [4, 1, 2.0], [5, 2, 1.0],
  [5, 3, 1.0], [6, 1, 1.0], [6, 2, 1.0], [7, 0, 2.0], [7, 4, 3.0], [6, 5, 2.0], [9, 8, 3.0],
  [10, 9, 2.0], [11, 8, 1.0], [11, 9, 1.0], [12, 8, 3.0], [12, 9, 1.0], [13, 10, 2.0], [13, 11, 1.0],
  [14, 9, 3.0], [14, 10, 3.0], [15, 8, 1.0], [15, 12, 1.0], [14, 13, 2.0], [17, 16, 2.0], [18, 17, 2.0],
  [19, 16, 3.0], [19, 17, 3.0], [20, 16, 1.0], [20, 17, 1.0], [21, 18, 2.0], [21, 19, 3.0], [22, 17, 1.0],
  [22, 18, 1.0], [23, 16, 2.0], [23, 20, 3.0], [22, 21, 2.0], [9, 1, 1.0], [18, 5, 1.0], [22, 12, 1.0]
] AS row
WITH papers[toInteger(row[0])] AS citing, papers[toInteger(row[1])] AS cited, row[2] AS mentions
CREATE (citing)-[:CITES {weight: mentions}]->(cited);

CALL bcsbm.fit({nodeLabels: 'Paper', relationshipTypes: 'CITES', attributes: ['keywords', 'venue']})
YIELD communityCount, communitySizes, structure, warnings
RETURN communityCount, communitySizes, structure, warnings;
